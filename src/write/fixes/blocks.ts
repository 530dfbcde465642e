// Fixes of entries, comments, fences and merge conflicts.
import { conflictsIn } from "../../core/semantic/merge-conflicts.js";
import type { Span } from "../../core/syntax/grammar.js";
import type { Comment } from "../../core/syntax/nodes.js";
import type { Splice } from "../draft.js";
import { fixBy, type FixContext, type Fixer, type PlannedFix } from "./context.js";

export const fixDuplicateKey: Fixer = (context, { index, other }) => [
  fixBy("Remove the first entry", context.remove(context.indexAt(other!))),
  fixBy("Remove this entry", context.remove(index)),
];

export const fixTextAfterComment: Fixer = (context, { index, start, end }) => {
  const { value, position } = context.nodes[index] as Comment;
  const close = position.end.offset;
  const text = context.text.slice(start, end).replaceAll("-->", "-- >");
  const gap = /\s$/.test(value) ? "" : " ";
  const newLine = `\n${context.indentAt(position.start)}`;
  return [
    fixBy("Move it to its own line", context.splice(close, start, newLine)),
    fixBy(
      "Move it into the comment",
      context.splice(close - "-->".length, end, `${gap}${text} -->`),
    ),
  ];
};

export const fixUnclosedComment: Fixer = (context, { start }) => {
  const textEnd = context.text.trimEnd().length;
  const closing = { title: "Close it at the end of the file", at: textEnd, text: "\n-->" };
  return closings(context, start, "it", closing);
};

export const fixSuspiciousComment: Fixer = (context, { start, other }) => {
  const at = endOfWords(context, other!, start);
  const closing = { title: "Close the earlier comment above this line", at, text: " -->" };
  return closings(context, other!, "the earlier comment", closing);
};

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
  return places.map(({ title, at, text }) => fixBy(title, context.splice(at, at, text)));
}

/** Where a range ends, less its trailing whitespace. */
function endOfWords({ text }: FixContext, start: number, end: number): number {
  return start + text.slice(start, end).trimEnd().length;
}

export const fixUnclosedFence: Fixer = (context, { start, end, column }) => {
  const last = context.lineEnd(context.text.trimEnd().length);
  const closing = `\n${" ".repeat(column - 1)}${context.text.slice(start, end)}`;
  return [fixBy("Close it at the end of the file", context.splice(last, last, closing))];
};

export const fixInvalidCharacter: Fixer = (context, { start }) => {
  const end = context.lineEnd(start);
  const text = context.text.slice(start, end).replaceAll("\0", "");
  return [fixBy("Remove the NUL characters on this line", { start, end, text })];
};

export const fixMergeConflict: Fixer = (context, { start }) => {
  const markers = conflictsIn(context.text).find(([first]) => first.start === start);
  // A title's underline can be a second `=======`, and then either could part the sides.
  if (!markers || !/^<\|?=>$/.test(markers.map(({ run }) => run[0]).join(""))) return [];
  const [ours, afterOurs] = markers;
  const [theirs, last] = [markers.at(-2)!, markers.at(-1)!];
  /** Removes the lines from one marker to another. */
  const cut = (from: Span, to = from): Splice =>
    context.splice(from.start, to.end + context.endingAt(to.end).length, "");
  return [
    { title: "Keep the first side", splices: [cut(ours), cut(afterOurs, last)] },
    { title: "Keep the second side", splices: [cut(ours, theirs), cut(last)] },
    { title: "Keep both sides", splices: [cut(ours), cut(afterOurs, theirs), cut(last)] },
  ];
};
