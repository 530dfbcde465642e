import { deliver } from "../diagnostics/config-error.js";
import { textOf } from "../source/decode.js";
import type { Document } from "../syntax/nodes.js";
import {
  resolveOptions,
  type ReadOptions,
  type ResolvedOptions,
  type Source,
} from "../source/options.js";
import { linesOf } from "../source/size.js";
import { entriesByFlatKey, isDocument } from "./document.js";
import { MapCollector } from "./key-collectors.js";
import { validDocument } from "./parse.js";
import { analyse } from "./pass.js";

/**
 * Reads a file into a map from flat keys, such as `Database:Replica:host`, to values, in file order.
 * @throws {ConfigError} on any error, those of a recovered document included.
 */
export function toFlatMap(source: Source | Document, options?: ReadOptions): Map<string, string> {
  const resolved = resolveOptions(options);
  if (isDocument(source)) return flattenTree(source, resolved);

  const { onWarning } = resolved;
  const text = textOf(source, resolved);
  const keys = new MapCollector();
  const found = analyse(text, linesOf(text, resolved), resolved, { keys, warnings: !!onWarning });
  // The tree knows where both keys stand.
  if (keys.mayHaveDuplicates) return flattenTree(text, resolved);
  deliver([...found.warnings, ...found.errors], onWarning);
  return keys.map;
}

function flattenTree(source: string | Document, options: ResolvedOptions): Map<string, string> {
  const entries = entriesByFlatKey(validDocument(source, options), options);
  const map = new Map<string, string>();
  for (const [flatKey, { value }] of entries) map.set(flatKey, value);
  return map;
}
