import { deliver, refusal } from "../diagnostics/config-error.js";
import {
  diagnose,
  keepFirst,
  MOST_KEPT,
  relate,
  type Diagnostic,
} from "../diagnostics/diagnostic.js";
import { duplicateKey, limitExceeded } from "../diagnostics/messages/reading.js";
import type { Document, Entry, Node } from "../syntax/nodes.js";
import type { ResolvedOptions } from "../source/options.js";
import { keyPosition } from "../syntax/position-of.js";
import { FlatKeys } from "./flat-keys.js";

export function isDocument(value: unknown): value is Document {
  const { type, children, diagnostics } = (value ?? {}) as Partial<Document>;
  return type === "document" && Array.isArray(children) && Array.isArray(diagnostics);
}

/** The first entry of each flat key, and a `duplicate-key` error for each later one. */
export function indexEntries(
  nodes: Node[],
  options: ResolvedOptions,
): { entries: Map<string, Entry>; errors: Diagnostic[] } {
  const { filename, limits } = options;
  const flatKeys = new FlatKeys(options);
  const entries = new Map<string, Entry>();
  const errors: Diagnostic[] = [];
  let duplicates = 0;

  for (const node of nodes) {
    if (node.type === "header" && node.path.length > limits.maxDepth) {
      throw refusal(limitExceeded("maxDepth", limits), filename, node.position);
    }
    if (node.type !== "entry") continue;
    const excess = flatKeys.admit(node.path, node.key);
    if (excess) throw refusal(excess, filename, keyPosition(node));

    const flatKey = flatKeys.prefix + node.key;
    const first = entries.get(flatKey);
    if (!first) entries.set(flatKey, node);
    else if (++duplicates <= MOST_KEPT) {
      const related = relate("first set here", filename, keyPosition(first));
      errors.push(diagnose(duplicateKey(flatKey), filename, keyPosition(node), [related]));
    }
  }
  return { entries, errors: keepFirst(errors, duplicates) };
}

/** Throws on duplicates, since a document may have been read with other options, or changed. */
export function entriesByFlatKey(document: Document, options: ResolvedOptions): Map<string, Entry> {
  const { entries, errors } = indexEntries(document.children, options);
  deliver(errors);
  return entries;
}
