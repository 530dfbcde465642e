import { diagnosticsOf, refusal, type ConfigError } from "../core/diagnostics/config-error.js";
import { toFlatMap } from "../core/semantic/to-flat-map.js";
import type { ResolvedOptions } from "../core/source/options.js";
import type { Position } from "../core/text/position.js";
import { unreadableResult, unrepresentable, type Flaw } from "./messages.js";

export function cannotWrite(
  path: readonly string[],
  flaw: Flaw,
  { separator, filename }: ResolvedOptions,
  position?: Position,
): ConfigError {
  const flatKey = path.length > 0 ? path.join(separator) : undefined;
  return refusal(unrepresentable(flatKey, flaw), filename, position);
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
