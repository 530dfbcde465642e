// Fixes of comments that are written in another format's style.
import { C_COMMENT, MANGLED_COMMENT } from "../../core/semantic/warnings/foreign-blocks.js";
import type { Span } from "../../core/syntax/grammar.js";
import type { Entry, Header } from "../../core/syntax/nodes.js";
import { positionOf } from "../../core/syntax/position-of.js";
import { commentText } from "../node-text.js";
import { fixBy, type FixContext, type FixTarget, type PlannedFix } from "./context.js";
import { commentBody } from "./foreign-value.js";
import { DOUBTS } from "./remarks.js";

export function lineToComment(context: FixContext, entry: Entry): PlannedFix[] {
  const { start, end } = entry.position;
  const comment = commentText(commentBody(context.text.slice(start.offset, end.offset))!);
  return [fixBy("Make it a comment", context.replace(entry, comment))];
}

/** Makes one comment of all up to the closing sign, or of the first line if there is none. */
export function blockToComment(context: FixContext, entry: Entry, target: FixTarget): PlannedFix[] {
  const { text } = context;
  const block = entry.key.startsWith("/") ? C_COMMENT : MANGLED_COMMENT;
  const start = target.other ?? entry.position.end.offset;
  const last = context.nodes[context.indexAt(start)]!;
  const [closing = ""] = block.closing.exec(text.slice(start, last.position.end.offset)) ?? [];
  const end = start + closing.length;
  const body = text.slice(target.end, start);

  const rest = text.slice(end, context.lineEnd(end)).trim();
  const comment = commentText(body);
  const lines = rest ? `${comment}\n${context.indentAt(entry.position.start)}${rest}` : comment;
  const splice = context.splice(target.start, context.lineEnd(end), lines);
  const endsPlainly = closing && !rest && (last === entry || last.position.start.offset === start);
  const doubt = endsPlainly && !block.opening.test(body) ? undefined : DOUBTS.blockEnd;
  return [fixBy("Make it a comment", splice, { changesSections: true, doubt })];
}

export function fixCommentEnd(context: FixContext, entry: Entry, target: FixTarget): PlannedFix[] {
  const start = entry.position.start.offset;
  const before = context.text.slice(start, target.start).trimEnd();
  const doubt = "the line may have been meant as a comment, or the arrow as text";
  return [
    fixBy('Remove the "-->"', context.splice(start + before.length, target.end, ""), { doubt }),
    fixBy("Make the line a comment", context.replace(entry, commentText(before))),
  ];
}

/** For a comment at the end of a title or a value. */
export function moveNoteUp(
  context: FixContext,
  node: Entry | Header,
  { start, end }: Span,
): PlannedFix[] {
  const top = node.position.start;
  const first = node.type === "header" ? positionOf(node, "title").start.offset : top.offset;
  const cut = first + context.text.slice(first, start).trimEnd().length;
  const comment = commentText(commentBody(context.text.slice(start, end))!);
  const splices = [
    context.splice(top.offset, top.offset, `${comment}\n${context.indentAt(top)}`),
    { start: cut, end, text: "" },
  ];
  const changesSections = node.type === "header";
  return [{ title: "Move the comment to its own line", splices, changesSections }];
}
