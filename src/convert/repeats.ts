import { droppedDuplicate } from "../diagnostics/messages/converting.js";
import { NameMap } from "../semantic/name-map.js";
import type { CommentLine } from "../write/stringify/members.js";
import type { Conversion } from "./conversion.js";
import { isContainer, type SourceNode } from "./source-tree.js";

/** Keeps the last of the entries that share a name. The comments of the others pass to the next entry. */
export function dropRepeats(section: SourceNode, conversion: Conversion): void {
  const lasts = new NameMap<SourceNode>();
  const lastOf = (node: SourceNode): SourceNode =>
    isContainer(node) ? node : lasts.claim(node.name, node);
  for (const node of section.children.toReversed()) lastOf(node);

  const kept: SourceNode[] = [];
  let orphans: CommentLine[] = [];
  for (const node of section.children) {
    const last = lastOf(node);
    if (last === node) {
      node.comments = orphans.concat(node.comments);
      orphans = [];
      kept.push(node);
      continue;
    }
    const { replacesSource } = conversion;
    const line = conversion.lineAt(last.start);
    conversion.note(node, droppedDuplicate(node.name, line, replacesSource));
    for (const comment of node.comments) orphans.push(comment);
    if (replacesSource) orphans.push(`${node.name} ${node.text}`);
  }
  section.children = kept;
}
