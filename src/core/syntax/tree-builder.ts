import type { LineCounter } from "../text/line-counter.js";
import type { Position } from "../text/position.js";
import type { HeaderSyntax, Syntax } from "./grammar.js";
import type { Entry, Header, Node } from "./nodes.js";

export function headerNode(
  header: HeaderSyntax,
  path: readonly string[],
  position: Position,
): Header {
  const { style, level, title, closingHashes, anchor, anchorStart, start } = header;
  return {
    type: "header",
    style,
    level,
    title,
    closingHashes,
    anchor,
    path,
    position,
    titleIndex: header.titleStart - start,
    anchorIndex: anchorStart === null ? -1 : anchorStart - start,
  };
}

/** One of the grammar's nodes with its path, lines and columns. A stray fence has no node. */
export function treeNode(
  node: Syntax,
  path: readonly string[],
  lines: LineCounter,
): Node | undefined {
  if (node.type === "fence") return undefined;
  const position = lines.range(node.start, node.end);
  switch (node.type) {
    case "entry": {
      const { key, value, fence } = node;
      if (!fence) return { type: "entry", key, value, path, position };
      const fenceStart = lines.pointAt(fence.start);
      const entry: Entry = { type: "entry", key, value, path, position, fenceStart };
      if (fence.info) entry.info = fence.info;
      return entry;
    }
    case "header":
      return headerNode(node, path, position);
    case "comment":
      return { type: "comment", value: node.value, position };
    case "divider":
      return { type: "divider", position };
  }
}
