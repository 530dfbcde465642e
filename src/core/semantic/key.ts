import { isStringArray, wrongArgument } from "../source/arguments.js";

/** A flat key such as `"Database:host"`, or its exact parts, such as `["Database", "host"]`. */
export type Key = string | readonly string[];

export function checkKey(name: string, key: Key): void {
  if (typeof key === "string" || (isStringArray(key) && key.length > 0)) return;
  throw wrongArgument(name, "a string, or an array of one or more strings", key);
}

export function flatKeyOf(key: Key, separator: string): string {
  return typeof key === "string" ? key : key.join(separator);
}
