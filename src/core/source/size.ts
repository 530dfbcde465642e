import { refusal } from "../diagnostics/config-error.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { LineCounter } from "../text/line-counter.js";
import type { Limits, ResolvedOptions } from "./options.js";

/** Refuses a `size` past the named limit, where no one place in the text is to blame. */
export function checkLimit(name: keyof Limits, size: number, options: ResolvedOptions): void {
  const { limits, filename } = options;
  if (size > limits[name]) throw refusal(limitExceeded(name, limits), filename);
}

/** The lines of a text that is within `maxLength` and `maxLines`. */
export function linesWithinLimits(text: string, options: ResolvedOptions): LineCounter {
  checkLimit("maxLength", text.length, options);
  const { limits, filename } = options;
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

const TOO_MUCH = {
  maxLength: "the text is too long",
  maxLines: "the text has too many lines",
  maxDepth: "the headers nest too deeply",
  maxKeyLength: "a flat key is too long",
  maxTotalKeyLength: "the flat keys are too long in total",
};

export function limitExceeded(name: keyof Limits, limits: Limits): Problem {
  return {
    code: "limit-exceeded",
    message: `${TOO_MUCH[name]}: ${name} is ${limits[name]}`,
    hint: `if that is intended, a program can raise limits.${name}`,
  };
}
