/** Names the argument and the kind of thing it was, but never its value, which may be a secret. */
export function wrongArgument(name: string, expected: string, actual: unknown): TypeError {
  return new TypeError(`${name} must be ${expected} (received ${kindOf(actual)})`);
}

export function checkString(name: string, value: unknown): asserts value is string {
  if (typeof value !== "string") throw wrongArgument(name, "a string", value);
}

export function checkOptional(
  name: string,
  value: unknown,
  kind: "string" | "boolean" | "object" | "function",
): void {
  if (value !== undefined && kindOf(value) !== kind) {
    throw wrongArgument(name, `${kind === "object" ? "an" : "a"} ${kind}`, value);
  }
}

export function isStringArray(value: unknown): value is readonly string[] {
  return Array.isArray(value) && Array.from(value).every((part) => typeof part === "string");
}

/** Like `typeof`, but with `null` and arrays told apart from objects. */
export function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}
