import { refusal } from "../diagnostics/config-error.js";
import { limitExceeded } from "../diagnostics/messages/reading.js";
import { LineCounter } from "./line-counter.js";
import type { Limits, ResolvedOptions } from "./options.js";

/** The lines of a text that is within `maxLength` and `maxLines`. */
export function linesOf(text: string, { limits, filename }: ResolvedOptions): LineCounter {
  if (text.length > limits.maxLength) throw refusal(limitExceeded("maxLength", limits), filename);
  const lines = new LineCounter(text);
  if (!exceedsMaxLines(text, limits, lines)) return lines;
  const excess = lines.startOf(limits.maxLines + 1);
  throw refusal(limitExceeded("maxLines", limits), filename, lines.range(excess, excess));
}

/** No text has more lines than characters, so most need not be counted. */
export function exceedsMaxLines(
  text: string,
  { maxLines }: Limits,
  lines = new LineCounter(text),
): boolean {
  return text.length > maxLines && lines.startOf(maxLines + 1) < text.length;
}
