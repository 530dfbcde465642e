import { refusal, type ConfigError } from "../../core/diagnostics/config-error.js";
import { findNode, locate } from "../../core/semantic/find-node.js";
import { flatKeyOf, type Key } from "../../core/semantic/key.js";
import type { Entry } from "../../core/syntax/nodes.js";
import type { Draft } from "../draft.js";
import { notFound, pathsOf } from "./suggest.js";

/** The index of every header that opens the section at `path`. The root is opened at -1. */
export function headersOf({ nodes }: Draft, path: readonly string[]): number[] {
  const headers = path.length === 0 ? [-1] : [];
  // How many of the open titles agree with `path`. Comparing whole paths would take quadratic time.
  let matched = 0;
  for (const [index, node] of nodes.entries()) {
    if (node.type !== "header" || node.level > path.length) continue;
    matched = Math.min(matched, node.level - 1);
    if (matched === node.level - 1 && node.title === path[matched]) matched++;
    if (matched === path.length) headers.push(index);
  }
  return headers;
}

export function existingHeaders(draft: Draft, path: Key): number[] {
  const { header } = locate(draft.nodes, path, draft.options.separator);
  if (!header) throw notFoundIn(draft, "section", path);
  return headersOf(draft, header.path);
}

export function existingEntry(draft: Draft, key: Key): Entry {
  const node = findNode(draft.document, key, draft.options);
  if (node?.type !== "entry") throw notFoundIn(draft, "key", key);
  return node;
}

export function notFoundIn(
  { nodes, options }: Draft,
  kind: "key" | "section",
  key: Key,
): ConfigError {
  const { separator, filename } = options;
  const paths = pathsOf(kind === "key" ? "entry" : "header", nodes, options);
  return refusal(notFound(kind, flatKeyOf(key, separator), paths, separator), filename);
}
