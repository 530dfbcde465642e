import type { Problem } from "../../../core/diagnostics/diagnostic.js";
import type { Span } from "../../../core/syntax/grammar.js";
import { invalidInput } from "../conversion.js";

/** A line that is not blank. Its text and its range leave out the whitespace around it. */
export interface TrimmedLine extends Span {
  text: string;
  indent: number;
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

/** What is wrong with a line that `format` cannot read. One of ours is `key value`, a comment or a fence. */
export function invalidLine(format: string, expected: string, line: string): Problem {
  // A `.env` file may be a shell script, whose commands only look like entries.
  const isCommand = format === ".env" && /^(?:source|export|set|unset|if)\s/.test(line);
  if (isCommand || !/^(?:[\p{L}\p{N}_]\S*\s|<!--|```|~~~)/u.test(line))
    return invalidInput(format, `expected ${expected}`, 'remove the line, or put a "#" before it');
  return invalidInput(
    format,
    "this line is in header-config's syntax already",
    'put a "#" before it; but a file of only such lines needs no converting, except its "#" comments to <!-- ... -->',
  );
}
