import { extentOf, nextHeader } from "../../../../core/semantic/extent.js";
import type { Header, Node } from "../../../../core/syntax/nodes.js";
import { quote } from "../../../../core/text/quote.js";
import { meantPath } from "../../../../settings/report/suggestions.js";
import { applyEdits, type Edit } from "../../../../write/edit/apply-edits.js";
import { fixBy, type PlannedFix } from "../../../../write/fixes/context.js";
import { headerLine } from "../../../../write/node-text.js";
import { findWritten, type OpenFile } from "../../open-file.js";

/** Puts a section, with all that is in it and the comments that introduce it, where the schema has one of its name. */
export function moveSection(file: OpenFile, header: Header): PlannedFix[] {
  const meant = meantPath(file.settings, header.path);
  const there = meant && findWritten(file.settings, meant);
  if (!meant || there!.typed || !there!.expected.takesSection) return [];

  const { nodes } = file;
  const index = nodes.indexOf(header);
  const end = nextHeader(nodes, index, header.level);
  const extent = extentOf(file.document, header);
  const parent = deepestAbove(nodes, meant);
  const depth = parent?.path.length ?? 0;
  const lines = rewritten(file, header, meant, depth);
  if (lines === undefined) return [];
  const title = `Make it ${quote(meant.join(file.options.separator))}`;

  // It stays if its new parent is open there, and it would not take over the sections below it.
  const above = nodes.findLast((node, at): node is Header => at < index && node.type === "header");
  const isParentOpen = meant.slice(0, depth).every((name, level) => above?.path[level] === name);
  const nextLevel = (nodes[end] as Header | undefined)?.level ?? 0;
  if (isParentOpen && nextLevel <= depth + 1)
    return [fixBy(title, file.splice(extent.start.offset, extent.end.offset, lines))];
  const whole = parent ? extentOf(file.document, parent) : nodes.at(-1)!.position;
  const target = file.lineEnd(whole.end.offset);
  const next =
    nodes[file.indexAt(extent.end.offset) + 1]?.position.start.offset ?? file.text.length;
  const splices = [
    file.splice(target, target, `\n\n${lines}`),
    file.splice(extent.start.offset, next, ""),
  ];
  return [{ title, splices: splices.sort((a, b) => a.start - b.start) }];
}

/** A section's text at the path `meant`, below the headers that it needs from `depth` down. */
function rewritten(
  file: OpenFile,
  header: Header,
  meant: string[],
  depth: number,
): string | undefined {
  const { start, end } = extentOf(file.document, header);
  const edits: Edit[] = [];
  const [first, last] = [file.indexAt(start.offset), file.indexAt(end.offset)];
  for (const node of file.nodes.slice(first, last + 1)) {
    if (node.type !== "header") continue;
    const level = meant.length + node.level - header.level;
    const text = headerLine(level, node === header ? meant.at(-1)! : node.title, node.anchor);
    if (text === undefined) return undefined;
    edits.push({ position: node.position, text });
  }
  const body = applyEdits(file.text.slice(0, end.offset), edits).slice(start.offset);
  const parents = meant.slice(depth, -1).map((title, step) => headerLine(depth + step + 1, title));
  if (parents.includes(undefined)) return undefined;
  return [...parents, body].join("\n\n");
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
