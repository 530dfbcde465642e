import { resolveOptions, type Options } from "../source/options.js";
import type { Document, Entry, Header, Node } from "../syntax/nodes.js";
import { checkDocument } from "./document.js";
import { checkKey, type Key } from "./key.js";

/**
 * The entry that `key` names, or else the first header that it names, or else `undefined`. Give it
 * the `separator` that the key is written with.
 */
export function findNode(
  document: Document,
  key: Key,
  options?: Options,
): Entry | Header | undefined {
  checkDocument(document);
  checkKey("key", key);
  const { entry, header } = locate(document.children, key, resolveOptions(options).separator);
  return entry ?? header;
}

/** What a key names in a file. */
interface Match {
  entry?: Entry;
  /** The first header with that path. */
  header?: Header;
  /** The deepest section on the way to the key, and the parts of the key below it. */
  path: readonly string[];
  rest: readonly string[];
}

/** A flat key is matched against the titles that exist, since they may hold the separator. */
export function locate(nodes: readonly Node[], key: Key, separator: string): Match {
  const isFlat = typeof key === "string";
  const whole = isFlat ? key + separator : key;
  /** `matched` counts the key's characters, or parts. Gives the count with `name` added, or -1. */
  const advance = (matched: number, name: string): number => {
    if (matched < 0) return -1;
    if (typeof whole !== "string") return whole[matched] === name ? matched + 1 : -1;
    const end = matched + name.length;
    const isNext = whole.startsWith(name, matched) && whole.startsWith(separator, end);
    return isNext ? end + separator.length : -1;
  };

  const found: Omit<Match, "rest"> = { path: [] };
  const matchedAtDepth = [0];
  let deepest = 0;
  for (const node of nodes) {
    if (node.type === "entry") {
      if (advance(matchedAtDepth[node.path.length]!, node.key) === whole.length)
        found.entry ??= node;
    } else if (node.type === "header") {
      const matched = advance(matchedAtDepth[node.path.length - 1]!, node.title);
      matchedAtDepth[node.path.length] = matched;
      if (matched === whole.length) found.header ??= node;
      else if (matched > deepest && matched <= key.length)
        [deepest, found.path] = [matched, node.path];
    }
  }
  return { ...found, rest: isFlat ? key.slice(deepest).split(separator) : key.slice(deepest) };
}
