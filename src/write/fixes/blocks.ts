// Fixes of entries, comments, fences and merge conflicts.
import { conflictsIn } from "../../core/semantic/merge-conflicts.js";
import type { Splice } from "../draft.js";
import type { PlannedFix, FixContext, FixTarget } from "./context.js";

export function fixDuplicateKey(
  context: FixContext,
  { index, diagnostic }: FixTarget,
): PlannedFix[] {
  const first = diagnostic.related?.[0]?.position.start.offset;
  if (first === undefined) return [];
  return [
    { title: "Remove the first entry", splices: [context.remove(context.indexAt(first))] },
    { title: "Remove this entry", splices: [context.remove(index)] },
  ];
}

export function fixTextAfterComment(
  context: FixContext,
  { index, start, end }: FixTarget,
): PlannedFix[] {
  const comment = context.nodes[index];
  if (comment?.type !== "comment") return [];
  const close = comment.position.end.offset;
  const text = context.text.slice(start, end).replaceAll("-->", "-- >");
  const gap = /\s$/.test(comment.value) ? "" : " ";
  return [
    {
      title: "Move it to its own line",
      splices: [context.splice(close, start, `\n${context.indentAt(comment.position.start)}`)],
    },
    {
      title: "Move it into the comment",
      splices: [context.splice(close - "-->".length, end, `${gap}${text} -->`)],
    },
  ];
}

export function fixUnclosedComment(context: FixContext, { start }: FixTarget): PlannedFix[] {
  const textEnd = context.text.trimEnd().length;
  const closing = { title: "Close it at the end of the file", at: textEnd, text: "\n-->" };
  return closings(context, start, "it", closing);
}

export function fixSuspiciousComment(
  context: FixContext,
  { start, diagnostic }: FixTarget,
): PlannedFix[] {
  const opening = diagnostic.related![0]!.position.start.offset;
  const at = endOfWords(context, opening, start);
  const closing = { title: "Close the earlier comment above this line", at, text: " -->" };
  return closings(context, opening, "the earlier comment", closing);
}

/** The places where the comment at `opening` may have been meant to end, from its first line to `last`. */
function closings(
  context: FixContext,
  opening: number,
  comment: string,
  last: { title: string; at: number; text: string },
): PlannedFix[] {
  const body = context.text.slice(opening, last.at);
  const before = (pattern: RegExp, place: string): typeof last => ({
    title: `Close ${comment} ${place}`,
    at: endOfWords(context, opening, opening + body.search(pattern)),
    text: " -->",
  });
  const line = before(/[\r\n]|$/, "on its first line");
  const paragraph = before(/(?:\r\n|\r(?!\n)|\n)[^\S\r\n]*[\r\n]|$/, "before the next blank line");
  // A `<!--` alone on its line was put there for the lines below it, which must not come to life.
  const hasWords = ({ at }: typeof last): boolean => at > opening + "<!--".length;
  const early = (line.at === paragraph.at ? [line] : [line, paragraph]).filter(hasWords);
  const places = line.at === last.at ? [line] : [...early.filter(({ at }) => at < last.at), last];
  return places.map(({ title, at, text }) => ({ title, splices: [context.splice(at, at, text)] }));
}

/** Where a range ends, less its trailing whitespace. */
function endOfWords({ text }: FixContext, start: number, end: number): number {
  return start + text.slice(start, end).trimEnd().length;
}

export function fixUnclosedFence(
  context: FixContext,
  { start, end, diagnostic }: FixTarget,
): PlannedFix[] {
  const last = context.lineEnd(context.text.trimEnd().length);
  const closing = `\n${" ".repeat(diagnostic.position!.start.column - 1)}${context.text.slice(start, end)}`;
  return [
    { title: "Close it at the end of the file", splices: [context.splice(last, last, closing)] },
  ];
}

export function fixInvalidCharacter(context: FixContext, { start }: FixTarget): PlannedFix[] {
  const end = context.lineEnd(start);
  const text = context.text.slice(start, end).replaceAll("\0", "");
  return [{ title: "Remove the NUL characters on this line", splices: [{ start, end, text }] }];
}

export function fixMergeConflict(context: FixContext, { start }: FixTarget): PlannedFix[] {
  const markers = conflictsIn(context.text).find(([first]) => first.start === start) ?? [];
  // A title's underline can be a second `=======`, and then either could part the sides.
  if (!/^<\|?=>$/.test(markers.map(({ run }) => run[0]).join(""))) return [];
  const [ours, afterOurs, theirs, last] = [0, 1, -2, -1].map((n) => markers.at(n)!);
  const cut = (from: { start: number }, to: { end: number }): Splice => ({
    start: from.start,
    end: to.end + context.endingAt(to.end).length,
    text: "",
  });
  return [
    { title: "Keep the first side", splices: [cut(ours!, ours!), cut(afterOurs!, last!)] },
    { title: "Keep the second side", splices: [cut(ours!, theirs!), cut(last!, last!)] },
    {
      title: "Keep both sides",
      splices: [cut(ours!, ours!), cut(afterOurs!, theirs!), cut(last!, last!)],
    },
  ];
}
