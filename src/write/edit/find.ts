import { refusal, type ConfigError } from "../../core/diagnostics/config-error.js";
import { notFound } from "./messages.js";
import { flatKeyOf, type Key } from "../../core/semantic/key.js";
import type { Header } from "../../core/syntax/nodes.js";
import type { Draft } from "../draft.js";

/** What a key names in a file. */
interface Found {
  /** The index of the entry with that key, or -1. */
  entry: number;
  /** The first header with that path. */
  header: Header | undefined;
  /** The deepest section on the way to the key, and the parts of the key below it. */
  path: readonly string[];
  rest: readonly string[];
}

/** A flat key is matched against the titles that exist, since they may hold the separator. */
export function find({ nodes, options: { separator } }: Draft, key: Key): Found {
  const isFlat = typeof key === "string";
  const whole = isFlat ? key + separator : key;
  /** How much of the key is matched once `name` follows the first `matched`, or -1. */
  const advance = (matched: number, name: string): number => {
    if (matched < 0) return -1;
    if (typeof whole !== "string") return whole[matched] === name ? matched + 1 : -1;
    const end = matched + name.length;
    const isNext = whole.startsWith(name, matched) && whole.startsWith(separator, end);
    return isNext ? end + separator.length : -1;
  };

  const found: Found = { entry: -1, header: undefined, path: [], rest: [] };
  const matchedAtDepth = [0];
  let deepest = 0;
  nodes.forEach((node, index) => {
    if (node.type === "entry") {
      if (advance(matchedAtDepth[node.path.length]!, node.key) === whole.length)
        found.entry = index;
    } else if (node.type === "header") {
      const matched = advance(matchedAtDepth[node.level - 1]!, node.title);
      matchedAtDepth[node.level] = matched;
      if (matched === whole.length) found.header ??= node;
      else if (matched > deepest && matched <= key.length)
        [deepest, found.path] = [matched, node.path];
    }
  });
  found.rest = isFlat ? key.slice(deepest).split(separator) : key.slice(deepest);
  return found;
}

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
  const { header } = find(draft, path);
  if (!header) throw missing(draft, "section", path);
  return blocksOf(draft, header.path);
}

export function missing({ nodes, options }: Draft, kind: "key" | "section", key: Key): ConfigError {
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
