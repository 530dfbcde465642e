import type { Span } from "../../syntax/grammar.js";
import { nextLine } from "./lines.js";

/** An assignment's range leaves out a comment that follows it. */
export type EnvStatement = Span &
  ({ type: "assignment"; name: string; sign: string } | { type: "comment" } | { type: "other" });

const ASSIGNMENT = /(?:export[^\S\r\n]+)?([\w.-]+)([^\S\r\n]*=[^\S\r\n]*|:[^\S\r\n]+)/y;
const UNQUOTED = /[^#\r\n]*/y;
const AFTER_QUOTE = /[^\S\r\n]*(?:[#\r\n]|$)/y;

/** Splits a `.env` file where dotenv does. */
export function* envStatements(text: string): Generator<EnvStatement> {
  for (let line = nextLine(text, 0); line;) {
    const { start } = line;
    let { end } = line;
    const head = matchAt(ASSIGNMENT, text, start);
    if (head) {
      const valueStart = start + head[0].length;
      end =
        quoteEnd(text, valueStart) ?? valueStart + matchAt(UNQUOTED, text, valueStart)![0].length;
      yield { type: "assignment", name: head[1]!, sign: head[2]!.trim(), start, end };
    } else {
      yield { type: line.text.startsWith("#") ? "comment" : "other", start, end };
    }
    line = nextLine(text, end);
  }
}

/**
 * Where a quoted value ends: at a quote that only a comment may follow on its line. Of several,
 * the last counts, but the search stops at the first quote that has no backslash before it.
 */
function quoteEnd(text: string, start: number): number | undefined {
  const quote = text.charAt(start);
  if (!/["'`]/.test(quote)) return undefined;
  let end: number | undefined;
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (matchAt(AFTER_QUOTE, text, at + 1)) end = at + 1;
    if (text[at - 1] !== "\\") break;
  }
  return end;
}

function matchAt(sticky: RegExp, text: string, offset: number): RegExpExecArray | null {
  sticky.lastIndex = offset;
  return sticky.exec(text);
}
