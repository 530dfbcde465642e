import { deliver } from "../diagnostics/config-error.js";
import { textOf } from "../syntax/decode.js";
import type { Document } from "../syntax/nodes.js";
import { resolveOptions, type ReadOptions, type Source } from "../syntax/options.js";
import { linesOf } from "../syntax/size.js";
import { entriesByFlatKey, isDocument } from "./document.js";
import { analyse } from "./pass.js";

/**
 * Reads a file into a map from flat keys, such as `Database:Replica:host`, to values, in file order.
 * @throws {ConfigError} on any error, those of a recovered document included.
 */
export function toFlatMap(source: Source | Document, options?: ReadOptions): Map<string, string> {
  const resolved = resolveOptions(options);
  const { onWarning } = resolved;

  if (isDocument(source)) {
    deliver(source.diagnostics, onWarning);
    const map = new Map<string, string>();
    for (const [flatKey, { value }] of entriesByFlatKey(source, resolved)) map.set(flatKey, value);
    return map;
  }

  const text = textOf(source, resolved);
  const lines = linesOf(text, resolved);
  const { map, diagnostics } = analyse(text, lines, resolved, { warnings: !!onWarning });
  deliver(diagnostics, onWarning);
  return map;
}
