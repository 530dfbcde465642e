import { diagnosticsOf, refusal, type ConfigError } from "../diagnostics/config-error.js";
import { limitExceeded } from "../diagnostics/messages/reading.js";
import { unreadableResult, unrepresentable, type Flaw } from "../diagnostics/messages/writing.js";
import { toFlatMap } from "../semantic/to-flat-map.js";
import type { Limits, ResolvedOptions } from "../syntax/options.js";
import type { Position } from "../syntax/position.js";

export function cannotWrite(
  path: readonly string[],
  flaw: Flaw,
  { separator, filename }: ResolvedOptions,
  position?: Position,
): ConfigError {
  const flatKey = path.length > 0 ? path.join(separator) : undefined;
  return refusal(unrepresentable(flatKey, flaw), filename, position);
}

/** Nothing is written that the same limits would refuse to read. */
export function checkLimit(name: keyof Limits, size: number, options: ResolvedOptions): void {
  const { limits, filename } = options;
  if (size > limits[name]) throw refusal(limitExceeded(name, limits), filename);
}

/** Returns `text` if it can be read. The error has no position, since nobody will see this text. */
export function readable(text: string, options: ResolvedOptions): string {
  try {
    toFlatMap(text, { ...options, onWarning: undefined });
    return text;
  } catch (caught) {
    const first = diagnosticsOf(caught)[0]!;
    const problem = first.code === "limit-exceeded" ? first : unreadableResult(first);
    throw refusal(problem, options.filename);
  }
}
