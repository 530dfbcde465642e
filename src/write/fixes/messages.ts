// The remarks in the report of `check --fix`. None quotes a name, which may be a secret: the last
// line of a private key, `c2VjcmV0=`, reads as one.
import type { DiagnosticCode } from "../../core/diagnostics/diagnostic.js";

export function movesEntries(count: number): string {
  return `this moves ${count} ${count === 1 ? "entry" : "entries"} to another section`;
}

export function renamesKeys(count: number): string {
  return count === 1 ? "this renames the key" : `this renames ${count} keys`;
}

export function wouldAddError(code: DiagnosticCode, isWithOthers = false): string {
  const cause = isWithOthers ? "together with the other fixes, it" : "it";
  const result = code === "duplicate-key" ? "set a key twice" : "add an error";
  return `${cause} would ${result}: ${code}`;
}
