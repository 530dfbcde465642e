import type { Span } from "../../../core/syntax/grammar.js";
import { nextLine } from "./lines.js";

/** Its range leaves out a comment that follows it. */
export interface EnvAssignment extends Span {
  type: "assignment";
  name: string;
  sign: string;
  /** What follows the sign, to the end of the value's last line. */
  rest: string;
}

interface EnvComment extends Span {
  type: "comment";
  /** It follows a value on its line. */
  isTrailing: boolean;
  /** Nothing parts it from an unquoted value, as in `A=b#c`. */
  cutsValue: boolean;
}

export type EnvStatement = EnvAssignment | EnvComment | (Span & { type: "other" });

const ASSIGNMENT = /(?:export[^\S\r\n]+)?([\w.-]+)([^\S\r\n]*=[^\S\r\n]*|:[^\S\r\n]+)/y;
const UNQUOTED = /[^#\r\n]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const AFTER_QUOTE = /[^\S\r\n]*(?:[#\r\n]|$)/y;

/** Splits a `.env` file where dotenv does. */
export function* envStatements(text: string): Generator<EnvStatement> {
  let valueEnd = -1;
  let isQuoted = false;
  for (let line = nextLine(text, 0); line;) {
    const { start } = line;
    let { end } = line;
    const head = matchAt(ASSIGNMENT, text, start);
    if (head) {
      const valueStart = start + head[0].length;
      const closing = quoteEnd(text, valueStart);
      isQuoted = closing !== undefined;
      end = closing ?? valueStart + matchAt(UNQUOTED, text, valueStart)![0].length;
      valueEnd = end;
      const rest =
        text.slice(start + head[0].trimEnd().length, end) + matchAt(REST_OF_LINE, text, end)![0];
      yield { type: "assignment", name: head[1]!, sign: head[2]!.trim(), rest, start, end };
    } else if (line.text.startsWith("#")) {
      const isTrailing = start - line.indent === valueEnd;
      const cutsValue = isTrailing && !isQuoted && /\S/.test(text[start - 1]!);
      yield { type: "comment", start, end, isTrailing, cutsValue };
    } else yield { type: "other", start, end };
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
