import type { Span } from "../../../core/syntax/grammar.js";

/** A line that is not blank. Its text and its range leave out the whitespace around it. */
export interface TrimmedLine extends Span {
  text: string;
  indent: number;
}

/** Whether a line is `key value`, or opens a comment or a fence. */
export function isOurLine(line: string): boolean {
  return /^(?:[\p{L}\p{N}_]\S*\s|<!--|```|~~~)/u.test(line);
}

/** The first line that is not blank, from an offset on. */
export function nextLine(text: string, offset: number): TrimmedLine | undefined {
  const content = /\S[^\r\n]*/g;
  content.lastIndex = offset;
  const match = content.exec(text);
  if (!match) return undefined;
  const start = match.index;
  let lineStart = start;
  while (lineStart > offset && !/[\r\n\uFEFF]/.test(text[lineStart - 1]!)) lineStart--;
  const trimmed = match[0].trimEnd();
  return { text: trimmed, start, end: start + trimmed.length, indent: start - lineStart };
}
