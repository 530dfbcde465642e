// Which comments belong to which node.
import { wrongArgument } from "../source/arguments.js";
import type { Document, Node } from "../syntax/nodes.js";
import { indexAt } from "../syntax/position-of.js";
import type { Position } from "../text/position.js";
import { checkDocument } from "./document.js";
import { markOf } from "./mark.js";

/**
 * The range of a node with its comments, and of a header with its whole section. Comments belong to
 * the entry or header that they touch, the one below first. Those that touch neither belong to the
 * next header, if only comments come between.
 */
export function extentOf(document: Document, node: Node): Position {
  checkDocument(document);
  const nodes = document.children;
  const index = indexAt(nodes, node?.position?.start.offset);
  if (index < 0 || nodes[index] !== node) {
    throw wrongArgument("node", "one of the document's children", node);
  }
  const [first, last] = ownNodes(nodes, index);
  return { start: { ...nodes[first]!.position.start }, end: { ...nodes[last]!.position.end } };
}

/** The indexes of the first and the last node in the extent of the one at `index`. */
export function ownNodes(nodes: readonly Node[], index: number): [number, number] {
  const node = nodes[index]!;
  let first = index;
  if (node.type === "header") {
    const above = lastOwnNode(nodes, index);
    while (first - 1 > above && nodes[first - 1]!.type === "comment") first--;
    return [first, lastOwnNode(nodes, nextHeader(nodes, index, node.level))];
  }
  if (node.type !== "entry") return [index, index];
  while (nodes[first - 1]?.type === "comment" && touches(nodes[first - 1], nodes[first])) first--;
  if (first === 0 && markOf(nodes)) first++;
  return [first, lastHanging(nodes, index)];
}

/** The last node before the header at `end` that belongs with what is above it. */
export function lastOwnNode(nodes: readonly Node[], end: number): number {
  if (end === nodes.length) return end - 1;
  let last = end - 1;
  while (nodes[last]?.type === "comment" || nodes[last]?.type === "divider") last--;
  return lastHanging(nodes, last < 0 && markOf(nodes) ? 0 : last);
}

/** The last of the comments that hang from the node at `index`, or from the top of the file for -1. */
export function lastHanging(nodes: readonly Node[], index: number): number {
  let last = index;
  while (nodes[last + 1]?.type === "comment" && (last < 0 || touches(nodes[last], nodes[last + 1])))
    last++;
  const below = nodes[last + 1];
  const belongBelow = below?.type !== "divider" && touches(nodes[last], below);
  return belongBelow ? index : last;
}

/** The index of the first header after `index`, of `level` or above it. With none, it is the length. */
export function nextHeader(nodes: readonly Node[], index: number, level = Infinity): number {
  for (let next = index + 1; next < nodes.length; next++) {
    const node = nodes[next]!;
    if (node.type === "header" && node.level <= level) return next;
  }
  return nodes.length;
}

/** Whether both nodes exist, with no blank line between them. */
export function touches(above: Node | undefined, below: Node | undefined): boolean {
  return !!above && !!below && below.position.start.line === above.position.end.line + 1;
}
