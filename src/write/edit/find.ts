import { refusal, type ConfigError } from "../../core/diagnostics/config-error.js";
import { findNode, locate } from "../../core/semantic/find-node.js";
import { flatKeyOf, type Key } from "../../core/semantic/key.js";
import type { Entry } from "../../core/syntax/nodes.js";
import type { Draft } from "../draft.js";
import { notFound } from "./suggest.js";

/** One place where a section is open, as indexes of nodes. */
export interface Block {
  /** -1 for the root, which has no header. */
  header: number;
  /** The next header. */
  ownEnd: number;
  /** The next header that is not of a subsection. */
  end: number;
}

/** Every place where the section at `path` is opened. */
export function blocksOf({ nodes }: Draft, path: readonly string[]): Block[] {
  const blockAt = (header: number): Block => ({ header, ownEnd: nodes.length, end: nodes.length });
  let open = path.length === 0 ? blockAt(-1) : undefined;
  const blocks = open ? [open] : [];
  let matched = 0;
  nodes.forEach((node, index) => {
    if (node.type !== "header") return;
    if (open) open.ownEnd = Math.min(open.ownEnd, index);
    if (node.level > path.length) return;
    if (open) open.end = index;
    matched = Math.min(matched, node.level - 1);
    if (matched === node.level - 1 && node.title === path[matched]) matched++;
    open = matched === path.length ? blockAt(index) : undefined;
    if (open) blocks.push(open);
  });
  return blocks;
}

export function existingBlocks(draft: Draft, path: Key): Block[] {
  const { header } = locate(draft.nodes, path, draft.options.separator);
  if (!header) throw missing(draft, "section", path);
  return blocksOf(draft, header.path);
}

export function existingEntry(draft: Draft, key: Key): Entry {
  const node = findNode(draft.document, key, draft.options);
  if (node?.type !== "entry") throw missing(draft, "key", key);
  return node;
}

function missing({ nodes, options }: Draft, kind: "key" | "section", key: Key): ConfigError {
  const { separator, filename, limits } = options;
  const names: string[] = [];
  // No limit bounds the paths of headers, so the search for a near miss has to.
  let budget = limits.maxTotalKeyLength;
  for (const node of nodes) {
    if (node.type !== (kind === "key" ? "entry" : "header") || budget < 0) continue;
    const name = (node.type === "entry" ? [...node.path, node.key] : node.path).join(separator);
    budget -= name.length;
    names.push(name);
  }
  return refusal(notFound(kind, flatKeyOf(key, separator), names, separator), filename);
}
