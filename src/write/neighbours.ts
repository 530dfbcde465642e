import { markOf } from "../core/semantic/mark.js";
import type { Node } from "../core/syntax/nodes.js";

/** Whether both nodes exist, with no blank line between them. */
export function touches(above: Node | undefined, below: Node | undefined): boolean {
  return !!above && !!below && below.position.start.line === above.position.end.line + 1;
}

/** Whether a node would read differently directly below a `key value` line. */
export function needsRoomAbove(node: Node | undefined): boolean {
  return node?.type === "divider" || (node?.type === "header" && node.style === "setext");
}

/**
 * The last node before `end` that belongs with what is above it. Comments and dividers before a
 * header introduce that header, except for comments that hang from the line above them.
 */
export function lastOwnNode(nodes: Node[], end: number): number {
  if (end === nodes.length) return end - 1;
  let last = end - 1;
  while (nodes[last]?.type === "comment" || nodes[last]?.type === "divider") last--;
  // A mark counts only on the first line.
  if (last < 0 && markOf(nodes)) last = 0;

  let hanging = last;
  const hangs = (index: number): boolean =>
    nodes[index]?.type === "comment" && (index === 0 || touches(nodes[index - 1], nodes[index]));
  while (hangs(hanging + 1)) hanging++;
  return hanging + 1 === end && touches(nodes[hanging], nodes[end]) ? last : hanging;
}

/** The index of the first header after `index`, of `level` or above it. With none, it is the length. */
export function nextHeader(nodes: Node[], index: number, level = Infinity): number {
  const next = nodes.findIndex(
    (node, at) => at > index && node.type === "header" && node.level <= level,
  );
  return next < 0 ? nodes.length : next;
}
