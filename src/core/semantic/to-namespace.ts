import { resolveOptions, type ReadOptions, type Source } from "../source/options.js";
import type { Document, Entry, Header, Node } from "../syntax/nodes.js";
import { flattenDocument, isDocument } from "./document.js";
import { validDocument } from "./parse.js";

/** A section of a file with all that it holds, or the whole file. */
export interface Namespace {
  /** The titles that lead here. The root's is empty. */
  path: string[];
  /** Each header that opens it. The root has none. */
  headers: Header[];
  /** By each entry's own key, in file order. */
  entries: Map<string, Entry>;
  /** By title, in file order, empty ones too. */
  namespaces: Map<string, Namespace>;
}

/**
 * Reads a file into its root namespace. Names are exact: none is split at the separator.
 * @throws {ConfigError} where `toFlatMap` does.
 */
export function toNamespace(source: Source | Document, options?: ReadOptions): Namespace {
  const resolved = resolveOptions(options);
  if (!isDocument(source)) return namespaceOf(validDocument(source, resolved).children);
  // Flattening is what checks a caller's tree.
  flattenDocument(source, resolved);
  return namespaceOf(source.children);
}

export function namespaceOf(nodes: readonly Node[]): Namespace {
  const root = emptyNamespace([]);
  let path: readonly string[] | undefined;
  let current = root;
  for (const node of nodes) {
    if (node.type !== "header" && node.type !== "entry") continue;
    // A header and its entries share one array, so the path is followed once for all of them.
    if (node.path !== path) current = node.path.reduce(childOf, root);
    path = node.path;
    if (node.type === "header") current.headers.push(node);
    else current.entries.set(node.key, node);
  }
  return root;
}

function childOf(parent: Namespace, title: string): Namespace {
  let child = parent.namespaces.get(title);
  if (!child) parent.namespaces.set(title, (child = emptyNamespace([...parent.path, title])));
  return child;
}

function emptyNamespace(path: string[]): Namespace {
  return { path, headers: [], entries: new Map(), namespaces: new Map() };
}
