import { BLANK_LINE, type CommentLine } from "../../write/stringify/members.js";
import { NOTES, type Conversion } from "./conversion.js";
import type { SourceNode, SourceTree } from "./source-tree.js";

/** Gives each comment to the node that it follows on its line, or else to the next node. */
export function attachComments(root: SourceNode, conversion: Conversion): SourceTree {
  const { text, comments, placements } = conversion;
  let next = 0;
  let previous: SourceNode | undefined;

  /** The comments that have lines of their own, up to an offset. */
  const commentsBefore = (offset: number): CommentLine[] => {
    const above: CommentLine[] = [];
    for (; next < comments.length && comments[next]!.start < offset; next++) {
      const comment = comments[next]!;
      const words = text.slice(comment.start, comment.end).replace(/^(?:#+|;+)/, "");
      const lineEnds = lineEndsBefore(text, comment.start);
      if (words.includes("-->")) conversion.note(comment, NOTES.commentEnd);
      if (lineEnds > 1) above.push(BLANK_LINE);
      if (words.trim() === "") continue;
      (lineEnds === 0 && previous ? previous.comments : above).push(words);
    }
    return above;
  };

  for (const { node, start } of placements) {
    const above = commentsBefore(start);
    if (lineEndsBefore(text, start) > 1) above.push(BLANK_LINE);
    // What a blank line parts from the first node is about the file, and stays at its top.
    if (!previous) root.comments = above.splice(0, above.lastIndexOf(BLANK_LINE) + 1);
    for (const line of above) node.comments.push(line);
    previous = node;
  }
  return { root, lastComments: commentsBefore(Infinity) };
}

/** How many lines end in the whitespace before an offset. The start of the text counts as one. */
function lineEndsBefore(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && /\s/.test(text[start - 1]!)) start--;
  return start === 0 ? 1 : (text.slice(start, offset).match(/\r\n?|\n/g)?.length ?? 0);
}
