import { NameMap } from "../../core/semantic/name-map.js";
import { quoteName } from "../../core/text/secret-names.js";
import { BLANK_LINE, type CommentLine } from "../../write/stringify/members.js";
import type { Conversion } from "./conversion.js";
import { isContainer, type SourceNode } from "./source-tree.js";

/** Keeps the last of the entries that share a name. It takes over the comments of the others. */
export function dropRepeats(section: SourceNode, conversion: Conversion): void {
  const lasts = new NameMap<SourceNode>();
  const lastOf = (node: SourceNode): SourceNode =>
    isContainer(node) ? node : lasts.claim(node.name, node);
  for (const node of section.children.toReversed()) lastOf(node);

  const kept: SourceNode[] = [];
  const inherited = new Map<SourceNode, CommentLine[]>();
  /** Comments that a blank line parts from a dropped entry are not its own, and keep their place. */
  let orphans: CommentLine[] = [];
  for (const node of section.children) {
    const last = lastOf(node);
    if (last === node) {
      const own = takeOwnComments(node);
      node.comments = orphans.concat(node.comments, inherited.get(node) ?? [], own);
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
    const passed = inherited.get(last) ?? [];
    inherited.set(last, passed);
    for (const comment of takeOwnComments(node).concat(node.commentsBelow ?? []))
      passed.push(comment);
    if (isComment) passed.push(`${node.name} ${node.text}`);
    for (const comment of node.comments) orphans.push(comment);
  }
  section.children = kept;
}

function takeOwnComments({ comments }: SourceNode): CommentLine[] {
  return comments.splice(comments.lastIndexOf(BLANK_LINE) + 1);
}
