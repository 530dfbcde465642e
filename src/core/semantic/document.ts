import { deliver, refusal } from "../diagnostics/config-error.js";
import { wrongArgument } from "../source/arguments.js";
import type { ResolvedOptions } from "../source/options.js";
import { limitExceeded } from "../source/size.js";
import type { Document, Entry } from "../syntax/nodes.js";
import { positionOf } from "../syntax/position-of.js";
import { duplicateFinder } from "./duplicates.js";
import { FlatKeys } from "./flat-keys.js";

export function isDocument(value: unknown): value is Document {
  const { type, children, diagnostics } = (value ?? {}) as Partial<Document>;
  return type === "document" && Array.isArray(children) && Array.isArray(diagnostics);
}

export function checkDocument(document: Document): void {
  if (!isDocument(document)) throw wrongArgument("document", "a result of parse", document);
}

/** A caller's tree may have been read with other options, or changed, so it is checked again. */
export function flattenDocument(document: Document, options: ResolvedOptions): Map<string, string> {
  const { filename, limits, onWarning } = options;
  deliver(document.diagnostics, onWarning);
  const flatKeys = new FlatKeys(options);
  const duplicates = duplicateFinder<Entry>(options, (entry) => positionOf(entry, "key"));
  const map = new Map<string, string>();

  for (const node of document.children) {
    if (node.type === "header" && node.path.length > limits.maxDepth) {
      throw refusal(limitExceeded("maxDepth", limits), filename, node.position);
    }
    if (node.type !== "entry") continue;
    const excess = flatKeys.admit(node.path, node.key);
    if (excess) throw refusal(excess, filename, positionOf(node, "key"));
    duplicates.add(node.path, flatKeys.keyPrefix, node.key, node);
    map.set(flatKeys.keyPrefix + node.key, node.value);
  }
  duplicates.errors.throwIfAny();
  return map;
}
