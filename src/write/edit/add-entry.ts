import { lastHanging, lastOwnNode, nextHeader, touches } from "../../core/semantic/extent.js";
import { markOf } from "../../core/semantic/mark.js";
import { checkLimit } from "../../core/source/size.js";
import type { Node } from "../../core/syntax/nodes.js";
import { bomLength } from "../../core/text/position.js";
import type { Draft, Splice } from "../draft.js";
import { checkEntry, fitsOnLine, needsRoomAbove, newHeader, valueText } from "../node-text.js";
import { headersOf } from "./find.js";

/** Adds an entry below the section at `path`, which exists. `rest` is new titles, then the key. */
export function addEntry(
  draft: Draft,
  path: readonly string[],
  rest: readonly string[],
  value: string,
  fence: string | undefined,
): Splice {
  const { nodes, options } = draft;
  const fullPath = [...path, ...rest.slice(0, -1)];
  const key = rest.at(-1)!;
  checkLimit("maxDepth", fullPath.length, options);
  checkEntry(fullPath, key, value, options, fence);
  const entry = (indent: string): string => indent + key + valueText(key, value, indent, fence);
  const indentOf = (index: number): string =>
    index < 0 ? "" : draft.indentAt(nodes[index]!.position.start);
  const headers = headersOf(draft, path);

  if (fullPath.length > path.length) {
    let lines = "";
    for (let level = path.length + 1; level <= fullPath.length; level++) {
      lines += `\n${newHeader(fullPath.slice(0, level), options, draft)}\n`;
    }
    const end = nextHeader(nodes, headers.at(-1)!, path.length);
    const above = lastAboveNewHeader(nodes, end);
    return insert(draft, above, lines + gapBelowHeaders(draft) + entry(""), true);
  }

  const own = headers.flatMap((header) => nodes.slice(header + 1, nextHeader(nodes, header)));
  const lastEntry = own.findLast((node) => node.type === "entry");
  if (lastEntry) {
    const last = nodes.indexOf(lastEntry);
    const above = lastHanging(nodes, last);
    const needsRoom =
      fence === undefined && fitsOnLine(key, value) && needsRoomAbove(nodes[above + 1]);
    return insert(draft, above, gapBelowComment(nodes, above) + entry(indentOf(last)), needsRoom);
  }

  const header = headers[0]!;
  const above = lastOwnNode(nodes, nextHeader(nodes, header));
  const gap = gapBelowHeaders(draft) || gapBelowComment(nodes, above);
  const needsRoom = gap !== "" || needsRoomAbove(nodes[above + 1]);
  return insert(draft, above, gap + entry(indentOf(header)), needsRoom);
}

/** A new header goes above the comments that end the file, since it would take them over. */
function lastAboveNewHeader(nodes: Node[], end: number): number {
  if (end < nodes.length) return lastOwnNode(nodes, end);
  const last = nodes.findLastIndex((node) => node.type !== "comment");
  return nodes[last]?.type === "divider" ? last : lastHanging(nodes, last);
}

/** A blank line if the node at `index` is a comment, which an entry right below it would take over. */
function gapBelowComment(nodes: Node[], index: number): string {
  const node = nodes[index];
  return node?.type === "comment" && node !== markOf(nodes)?.comment ? "\n" : "";
}

/** A blank line, unless the file's own first section does without. */
function gapBelowHeaders({ nodes }: Draft): string {
  const first = nodes.findIndex(
    (node, i) => node.type === "header" && nodes[i + 1]?.type === "entry",
  );
  return touches(nodes[first], nodes[first + 1]) ? "" : "\n";
}

/** Puts `lines` below the node at `index`, or at the top for -1. `needsRoom` keeps a blank line below. */
function insert(draft: Draft, index: number, lines: string, needsRoom: boolean): Splice {
  const [above, below] = [draft.nodes[index], draft.nodes[index + 1]];
  // Below a node, the lines go in before its line ending, so a missing final newline stays missing.
  const start = above ? draft.lineEnd(above.position.end.offset) : bomLength(draft.text);
  const wouldTouch = above ? touches(above, below) : below?.position.start.line === 1;
  const placed = above ? `\n${lines}` : `${lines.trimStart()}\n`;
  const text = draft.withEndings(needsRoom && wouldTouch ? `${placed}\n` : placed, start);
  return { start, end: start, text };
}
