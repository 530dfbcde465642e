// Mends of entries, comments, fences and merge conflicts.
import { conflictsIn } from "../../semantic/merge-conflicts.js";
import type { Splice } from "../draft.js";
import type { Mend, Site, Spot } from "./site.js";

export function mendDuplicateKey(site: Site, { index, diagnostic }: Spot): Mend[] {
  const first = diagnostic.related?.[0]?.position.start.offset;
  if (first === undefined) return [];
  return [
    { title: "Remove the first entry", splices: [site.remove(site.indexAt(first))] },
    { title: "Remove this entry", splices: [site.remove(index)] },
  ];
}

export function mendTextAfterComment(site: Site, { index, start, end }: Spot): Mend[] {
  const comment = site.nodes[index];
  if (comment?.type !== "comment") return [];
  const close = comment.position.end.offset;
  const text = site.text.slice(start, end).replaceAll("-->", "-- >");
  const gap = /\s$/.test(comment.value) ? "" : " ";
  return [
    {
      title: "Move it to its own line",
      splices: [site.splice(close, start, `\n${site.indentAt(comment.position.start)}`)],
    },
    {
      title: "Move it into the comment",
      splices: [site.splice(close - "-->".length, end, `${gap}${text} -->`)],
    },
  ];
}

export function mendUnclosedComment(site: Site, { start }: Spot): Mend[] {
  const lineEnd = start + site.text.slice(start, site.lineEnd(start)).trimEnd().length;
  const textEnd = site.text.trimEnd().length;
  const mends = [
    { title: "Close it on this line", splices: [site.splice(lineEnd, lineEnd, " -->")] },
    { title: "Close it at the end of the file", splices: [site.splice(textEnd, textEnd, "\n-->")] },
  ];
  return lineEnd === textEnd ? mends.slice(0, 1) : mends;
}

export function mendUnclosedFence(site: Site, { start, end, diagnostic }: Spot): Mend[] {
  const last = site.lineEnd(site.text.trimEnd().length);
  const closing = `\n${" ".repeat(diagnostic.position!.start.column - 1)}${site.text.slice(start, end)}`;
  return [
    { title: "Close it at the end of the file", splices: [site.splice(last, last, closing)] },
  ];
}

export function mendInvalidCharacter(site: Site, { start }: Spot): Mend[] {
  const end = site.lineEnd(start);
  const text = site.text.slice(start, end).replaceAll("\0", "");
  return [{ title: "Remove the NUL characters on this line", splices: [{ start, end, text }] }];
}

export function mendMergeConflict(site: Site, { start }: Spot): Mend[] {
  const markers = conflictsIn(site.text).find(([first]) => first.start === start) ?? [];
  // With an underline as long as the markers in it, nothing tells where the sides part.
  if (!/^<\|?=>$/.test(markers.map(({ run }) => run[0]).join(""))) return [];
  const [ours, afterOurs, theirs, last] = [0, 1, -2, -1].map((n) => markers.at(n)!);
  const cut = (from: { start: number }, to: { end: number }): Splice => ({
    start: from.start,
    end: to.end + site.endingAt(to.end).length,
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
