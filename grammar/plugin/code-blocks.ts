import type { ast } from "peggy";
import { refuse } from "./analysis.js";
import type { Declarations } from "./runtime.js";

/** The labels that a code block can see, each with the variable that holds its value. */
export type Labels = ReadonlyMap<string, string>;

/** What a block can reach in a stock parser, and cannot here. A mere mention is refused. */
const MISSING = /\b(?:location|expected|error|eval|arguments|this)\b|peg\$|\\u/;

/** An expression that runs an action or a predicate, for a match that began at `start`. */
export function callOf(
  node: ast.Action | ast.SemanticPredicate,
  labels: Labels,
  start: () => string,
  declarations: Declarations,
): string {
  const { code } = node;
  const missing = MISSING.exec(code)?.[0];
  if (missing) refuse(`a code block that mentions ${missing}`, node);
  if (code.trim() === "return offset();" && !labels.has("offset")) return start();

  const visible = new Map([["input", "peg$input"], ["options", "peg$options"], ...labels]);
  const used = new Map([...visible].filter(([name]) => code.includes(name)));
  const block = declarations.add(`(${[...used.keys()].join(", ")}) => {${code}\n}`);
  const call = `${block}(${[...used.values()].join(", ")})`;
  return /\b(?:range|text|offset)\b/.test(code) ? `(peg$from = ${start()}, ${call})` : call;
}
