// Fixes of comments that are written in another format's style.
import {
  C_COMMENT,
  continuation,
  MANGLED_COMMENT,
} from "../../core/semantic/warnings/foreign-blocks.js";
import type { Entry } from "../../core/syntax/nodes.js";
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
  const { text, nodes } = context;
  const block = entry.key.startsWith("/") ? C_COMMENT : MANGLED_COMMENT;
  const closing = continuation(block, text, target.start);
  const last = closing && nodes[context.indexAt(closing.start)]!;
  // A sign within a fence or a comment is only text.
  const isClosed = last?.type === "header" || (last?.type === "entry" && !last.fenceStart);
  const lineEnd = entry.position.end.offset;
  const { start, end } = isClosed ? closing! : { start: lineEnd, end: lineEnd };

  const rest = text.slice(end, context.lineEnd(end)).trim();
  const comment = commentText(text.slice(target.end, start));
  const lines = rest ? `${comment}\n${context.indentAt(entry.position.start)}${rest}` : comment;
  const splice = context.splice(target.start, context.lineEnd(end), lines);
  const isPlain = isClosed && !rest && (last === entry || last.position.start.offset === start);
  const doubt = isPlain ? undefined : DOUBTS.blockEnd;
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
