import { meantPath } from "../../../../settings/report/suggestions.js";
import type { Header, Node } from "../../../../core/syntax/nodes.js";
import { quote } from "../../../../core/text/quote.js";
import { spliced, type Splice } from "../../../../write/draft.js";
import type { PlannedFix, FixContext } from "../../../../write/fixes/context.js";
import { lastOwnNode, nextHeader } from "../../../../core/semantic/extent.js";
import { headerLine } from "../../../../write/spelling.js";
import { findAt, type OpenFile } from "../../open-file.js";

/** Puts a section, with all that is in it and the comments that introduce it, where the schema has one of its name. */
export function moveSection(file: OpenFile, context: FixContext, header: Header): PlannedFix[] {
  const meant = meantPath(file.settings, header.path);
  const there = meant && findAt(file.settings, meant);
  if (!meant || there!.typed || !there!.expected.takesSection) return [];

  const { nodes } = context;
  const index = nodes.indexOf(header);
  const end = nextHeader(nodes, index, header.level);
  const first = lastOwnNode(nodes, index) + 1;
  const own = nodes.slice(first, Math.max(lastOwnNode(nodes, end), index) + 1);
  const parent = deepestAbove(nodes, meant);
  const depth = parent?.path.length ?? 0;
  const lines = rewritten(file.text, own, meant, depth);
  if (lines === undefined) return [];
  const title = `Make it ${quote(meant.join(file.options.separator))}`;

  // It stays if its new parent is open there, and it would not take over the sections below it.
  const above = nodes.findLast((node, at): node is Header => at < index && node.type === "header");
  const isParentOpen = meant.slice(0, depth).every((name, level) => above?.path[level] === name);
  const nextLevel = (nodes[end] as Header | undefined)?.level ?? 0;
  if (isParentOpen && nextLevel <= depth + 1) {
    return [{ title, splices: [context.replace(own[0]!, lines, own.at(-1))] }];
  }
  const parentEnd = parent ? nextHeader(nodes, nodes.indexOf(parent), parent.level) : nodes.length;
  const target = context.lineEnd(nodes[lastOwnNode(nodes, parentEnd)]!.position.end.offset);
  const next = nodes[first + own.length]?.position.start.offset ?? file.text.length;
  const splices = [
    context.splice(target, target, `\n\n${lines}`),
    context.splice(own[0]!.position.start.offset, next, ""),
  ];
  return [{ title, splices: splices.sort((a, b) => a.start - b.start) }];
}

/** A section's text at the path `meant`, below the headers that it needs from `depth` down. */
function rewritten(text: string, own: Node[], meant: string[], depth: number): string | undefined {
  const header = own.find((node) => node.type === "header")!;
  const origin = own[0]!.position.start.offset;
  const splices: Splice[] = [];
  for (const node of own) {
    if (node.type !== "header") continue;
    const level = meant.length + node.level - header.level;
    const line = headerLine(level, node === header ? meant.at(-1)! : node.title, node.anchor);
    if (line === undefined) return undefined;
    const { start, end } = node.position;
    splices.push({ start: start.offset - origin, end: end.offset - origin, text: line });
  }
  const body = spliced(text.slice(origin, own.at(-1)!.position.end.offset), splices);
  const parents = meant.slice(depth, -1).map((title, step) => headerLine(depth + step + 1, title));
  if (parents.includes(undefined)) return undefined;
  return [...parents, body.replace(/\r\n?/g, "\n")].join("\n\n");
}

/** The header of the deepest section that `path` is within. */
function deepestAbove(nodes: Node[], path: string[]): Header | undefined {
  let deepest: Header | undefined;
  for (const node of nodes) {
    if (node.type !== "header" || node.path.length < (deepest?.path.length ?? 0)) continue;
    if (node.path.every((title, level) => title === path[level])) deepest = node;
  }
  return deepest;
}
