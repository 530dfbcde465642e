import { deliver, refusal } from "../diagnostics/config-error.js";
import {
  diagnose,
  keepFirst,
  MOST_KEPT,
  relate,
  type Diagnostic,
} from "../diagnostics/diagnostic.js";
import { duplicateKey, FIRST_SET_HERE, limitExceeded } from "../diagnostics/messages/reading.js";
import type { Document, Entry, Node } from "../syntax/nodes.js";
import type { ResolvedOptions } from "../syntax/options.js";
import { keyPosition } from "../syntax/position-of.js";
import { FlatKeys } from "./flat-keys.js";

export function isDocument(value: unknown): value is Document {
  const { type, children, diagnostics } = (value ?? {}) as Partial<Document>;
  return type === "document" && Array.isArray(children) && Array.isArray(diagnostics);
}

/**
 * A document's entries. Their flat keys are checked again, since the document may have been read
 * with other options, or changed since.
 */
export function entriesByFlatKey(document: Document, options: ResolvedOptions): Map<string, Entry> {
  const { filename, limits } = options;
  const entries = new Map<string, Entry>();
  const errors: Diagnostic[] = [];
  let duplicates = 0;
  let node: Node;
  const flatKeys = new FlatKeys(options, (problem) => {
    throw refusal(problem, filename, keyPosition(node as Entry));
  });

  for (node of document.children) {
    if (node.type === "header" && node.path.length > limits.maxDepth) {
      throw refusal(limitExceeded("maxDepth", limits), filename, node.position);
    }
    if (node.type !== "entry") continue;
    const flatKey = flatKeys.join(node.path, node.key);
    const first = entries.get(flatKey);
    if (!first) entries.set(flatKey, node);
    else if (++duplicates <= MOST_KEPT) {
      const related = relate(FIRST_SET_HERE, filename, keyPosition(first));
      errors.push(diagnose(duplicateKey(flatKey), filename, keyPosition(node), [related]));
    }
  }
  deliver(keepFirst(errors, duplicates));
  return entries;
}
