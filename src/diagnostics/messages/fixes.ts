// The remarks in the report of `check --fix`. None quotes a title: `#password hunter2` has one.
import { quote } from "../../text/quote.js";
import type { DiagnosticCode } from "../diagnostic.js";

export function movesEntries(count: number): string {
  return `this moves ${count} ${count === 1 ? "entry" : "entries"} to another section`;
}

export function renamesKeys([key, ...others]: string[]): string {
  if (others.length > 0) return `this renames ${others.length + 1} keys`;
  return `this renames the key to ${quoteKey(key!)}`;
}

export function wouldAddError(code: DiagnosticCode, isWithOthers = false): string {
  const cause = isWithOthers ? "together with the other fixes, it" : "it";
  const result = code === "duplicate-key" ? "set a key twice" : "add an error";
  return `${cause} would ${result}: ${code}`;
}

/** A key as it stands in a file. `password:hunter2` holds a value, as `password=hunter2` does. */
export function quoteKey(key: string): string {
  return quote(key.replace(/:.+/s, ":…"));
}
