import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { visible } from "../../core/text/quote.js";

/** What is wrong with a schema, or with the comment that names it. Most are errors. */
export interface SchemaProblem extends Problem {
  isWarning?: boolean;
}

const HINTS = {
  mark: "write <!-- header-config schema=./config.schema.json -->",
  misplaced: "move it to the first line",
  remote: "save it beside this file, and name that copy",
  unreadable: 'the path is relative to this file; "header-config schema MODULE" prints a schema',
  invalid: "correct the schema file",
  reference: "a reference names a part of its own file, or a local file from that file's folder",
  invalidPattern: "write it in JavaScript's syntax, which has no (?i), for instance",
  slowPattern: "rewrite it so that no repetition is itself repeated",
};

export const NOT_LOCAL = "is not a local file, and nothing is fetched";
export const NOT_FIRST = "this comment is not on the first line, so its schema is not used";
export const TOO_DEEP = "the schema nests too deeply to be followed";

export function invalidSchema(kind: keyof typeof HINTS, reason: string): Problem {
  return { code: "invalid-schema", message: visible(reason.slice(0, 400)), hint: HINTS[kind] };
}

export function brokenReference(reference: string, reason: string): Problem {
  const name = reference.slice(0, 200);
  return invalidSchema("reference", `cannot follow the schema's reference to "${name}": ${reason}`);
}

export function uncheckedPattern(pattern: string, flaw: "invalid" | "slow"): SchemaProblem {
  const reason = flaw === "slow" ? "takes too long" : "is not a regular expression";
  const message = `the schema's pattern "${pattern.slice(0, 200)}" ${reason}, so it is not checked`;
  return { ...invalidSchema(`${flaw}Pattern`, message), isWarning: true };
}
