import { deliver } from "../diagnostics/config-error.js";
import { resolveOptions, type ReadOptions, type Source } from "../source/options.js";
import type { Syntax } from "../syntax/grammar.js";
import type { Document } from "../syntax/nodes.js";
import { flattenDocument, isDocument } from "./document.js";
import { analyse, passInput, type Builder } from "./pass.js";

/**
 * Reads a file into a map from flat keys, such as `Database:Replica:host`, to values, in file order.
 * @throws {ConfigError} on any error, those of a recovered document included.
 */
export function toFlatMap(source: Source | Document, options?: ReadOptions): Map<string, string> {
  const resolved = resolveOptions(options);
  if (isDocument(source)) return flattenDocument(source, resolved);
  const builder = new MapBuilder();
  deliver(analyse(passInput(source, resolved), builder), resolved.onWarning);
  return builder.map;
}

class MapBuilder implements Builder {
  readonly map = new Map<string, string>();
  private entries = 0;

  get mayHaveDuplicates(): boolean {
    return this.map.size < this.entries;
  }

  add(node: Syntax, _path: readonly string[], prefix: string): void {
    if (node.type !== "entry") return;
    this.map.set(prefix + node.key, node.value);
    this.entries++;
  }
}
