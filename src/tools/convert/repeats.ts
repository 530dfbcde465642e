import { NameMap } from "../../core/semantic/name-map.js";
import { quoteName } from "../../core/text/secret-names.js";
import type { CommentLine } from "../../write/stringify/members.js";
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
    // In INI, as for systemd's `Environment=`, each of the entries may count.
    const isComment = conversion.format === "env" && conversion.replacesSource;
    const fate = isComment ? "becomes a comment" : "is dropped";
    const message = `${quoteName(node.name)} is set again on line ${conversion.lineAt(last.start)}, so this duplicate ${fate}`;
    if (conversion.format === "env") conversion.note(node, message);
    else conversion.doubt(node, `${message}; some programs keep both`);
    for (const comment of node.comments) orphans.push(comment);
    if (isComment) orphans.push(`${node.name} ${node.text}`);
  }
  section.children = kept;
}
