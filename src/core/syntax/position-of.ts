import { lastIndexWhere } from "../prelude.js";
import { wrongArgument } from "../source/arguments.js";
import { rangeFrom, type Position } from "../text/position.js";
import type { Entry, Header, Node } from "./nodes.js";

/** The range of an entry's key or value. A fenced value's is the whole fence; an empty one's is empty. */
export function positionOf(node: Entry, part: "key" | "value"): Position;
/** The range of a header's title. */
export function positionOf(node: Header, part: "title"): Position;
/** The range of one part of a node, or `undefined` if it has no such part. An anchor's is its id. */
export function positionOf(
  node: Header | Entry,
  part: "title" | "anchor" | "key" | "value",
): Position | undefined;
export function positionOf(node: Header | Entry, part: string): Position | undefined {
  if (!node?.position) throw wrongArgument("node", "a header or an entry", node);
  const { start, end } = node.position;
  switch (part) {
    case "title":
      if (node.type !== "header") return undefined;
      return rangeFrom(start, node.titleIndex, node.title.length);
    case "anchor":
      if (node.type !== "header" || node.anchor === null) return undefined;
      return rangeFrom(start, node.anchorIndex, node.anchor.length);
    case "key":
      return node.type === "entry" ? rangeFrom(start, 0, node.key.length) : undefined;
    case "value":
      if (node.type !== "entry") return undefined;
      if (node.fenceStart) return { start: { ...node.fenceStart }, end: { ...end } };
      return rangeFrom(end, -node.value.length, node.value.length);
    default:
      throw wrongArgument("part", '"title", "anchor", "key" or "value"', part);
  }
}

/** The index of the last node that starts at or before `offset`, or -1. */
export function indexAt(nodes: readonly Node[], offset: number): number {
  return lastIndexWhere(nodes.length, (index) => nodes[index]!.position.start.offset <= offset);
}
