import { refusal } from "../diagnostics/config-error.js";
import { limitExceeded } from "../diagnostics/messages/reading.js";
import { LineCounter } from "./line-counter.js";
import type { ResolvedOptions } from "./options.js";

/** The lines of a text that is within `maxLength` and `maxLines`. */
export function linesOf(text: string, { limits, filename }: ResolvedOptions): LineCounter {
  if (text.length > limits.maxLength) throw refusal(limitExceeded("maxLength", limits), filename);
  const lines = new LineCounter(text);
  if (text.length > limits.maxLines) {
    const excess = lines.startOf(limits.maxLines + 1);
    if (excess < text.length) {
      throw refusal(limitExceeded("maxLines", limits), filename, lines.range(excess, excess));
    }
  }
  return lines;
}
