// Whose comment is whose, in the source of a conversion.
import { lastIndexWhere } from "../../core/prelude.js";
import type { Span } from "../../core/syntax/grammar.js";
import { lineStart } from "../../core/text/position.js";
import { BLANK_LINE, type CommentLine } from "../../write/stringify/members.js";
import { NOTES, type Conversion } from "./conversion.js";
import { isContainer, type SourceNode, type SourceTree } from "./source-tree.js";

interface SourceComment {
  words: string;
  column: number;
  /** 0 if it follows something on its line, and 2 or more below a blank line. */
  lineEnds: number;
}

/** A node and where it starts. An item of a list starts at its dash. */
interface Placed {
  node: SourceNode;
  isSection: boolean;
  line: number;
  column: number;
}

/**
 * Gives each comment to the node that it follows on its line, or to the block that its indentation
 * shows. Any other goes, as in our own files, to the node that it touches, or else to the next one.
 */
export function attachComments(root: SourceNode, conversion: Conversion): SourceTree {
  const { text, comments, placements } = conversion;
  /** The latest node, after those that are indented less, and so hold it. */
  const open: Placed[] = [];
  let taken = 0;

  /** Hands out the comments before an offset, and returns those that are left for the next node. */
  const commentsBefore = (offset: number, next?: Placed): CommentLine[] => {
    const between: SourceComment[] = [];
    while (taken < comments.length && comments[taken]!.start < offset)
      between.push(readComment(comments[taken++]!, conversion));
    const endsInGap = !next || lineEndsBefore(text, offset) > 1;
    let rest = between;
    if (open.length > 0 && rest.length > 0) {
      rest = giveTrailing(rest, open.at(-1)!, next);
      if (conversion.format !== "env") rest = giveIndented(rest, open, next);
      rest = giveTouching(rest, open, endsInGap);
    }
    return commentLines(rest, endsInGap);
  };

  for (const { node, start } of placements) {
    const next = place(node, start, open.at(-1), conversion);
    const above = commentsBefore(start, next);
    // What a blank line parts from the first node is about the file, and stays at its top.
    if (open.length === 0) root.comments = above.splice(0, above.lastIndexOf(BLANK_LINE) + 1);
    for (const line of above) node.comments.push(line);
    while (open.length > 0 && open.at(-1)!.column >= next.column) open.pop();
    open.push(next);
  }
  return { root, lastComments: commentsBefore(Infinity) };
}

/** A comment at the end of a line goes above that line, with those that continue it in its column. */
function giveTrailing(comments: SourceComment[], previous: Placed, next?: Placed): SourceComment[] {
  // In `{ /* why */ "a": 1`, it is about the member.
  if (next?.line === previous.line && next.node === previous.node.children[0]) return comments;
  let column = -1;
  const left: SourceComment[] = [];
  for (const comment of comments) {
    const continues =
      comment.lineEnds === 1 && comment.column === column && column !== next?.column;
    column = comment.lineEnds === 0 || continues ? comment.column : -1;
    if (column < 0) left.push(comment);
    else if (comment.words) previous.node.comments.push(comment.words);
  }
  return left;
}

/**
 * Comments that are indented deeper than the next node end a block. One that touches an entry in its
 * column belongs to that entry. Any other hangs from the block's header, because at the end of the
 * section it would belong to the next header.
 */
function giveIndented(comments: SourceComment[], open: Placed[], next?: Placed): SourceComment[] {
  const opensBlock = next && next.node === open.at(-1)!.node.children[0];
  if (opensBlock) return comments;
  const nextColumn = (next ?? open[0]!).column;
  let column = Infinity;
  let isApart = false;
  for (const [index, comment] of comments.entries()) {
    // In a block that was commented out, the deeper lines stay with the first.
    column = Math.min(column, comment.column);
    isApart ||= comment.lineEnds > 1;
    const at = indexOfHolder(open, column);
    const goesToParent = open[at]?.column === column && (isApart || !ownsLineBelow(open, at));
    const owner = open[goesToParent ? at - 1 : at];
    if (column <= nextColumn || !owner) return comments.slice(index);
    hangFrom(owner, comment);
  }
  return [];
}

/** A run of comments that touches only the line above it belongs to the node that ends there. */
function giveTouching(
  comments: SourceComment[],
  open: Placed[],
  endsInGap: boolean,
): SourceComment[] {
  const gap = comments.findIndex(({ lineEnds }) => lineEnds > 1);
  const run = gap >= 0 ? comments.slice(0, gap) : endsInGap ? comments : [];
  const at = run[0] ? indexOfHolder(open, run[0].column) : -1;
  if (at < 0 || !ownsLineBelow(open, at)) return comments;
  for (const comment of run) hangFrom(open[at]!, comment);
  return comments.slice(run.length);
}

/** The last of the open nodes that starts in `column` or before it. */
function indexOfHolder(open: Placed[], column: number): number {
  return lastIndexWhere(open.length, (index) => open[index]!.column <= column);
}

/** Whether a comment right below the latest node can be about `open[at]`. */
function ownsLineBelow(open: Placed[], at: number): boolean {
  const { isSection, line } = open[at]!;
  if (!isSection || at === open.length - 1) return true;
  // It can be about all of `a: {x: 1}`. Below the item `- x: 1`, it is more likely another item.
  return line === open.at(-1)!.line && open[at - 1]?.node.kind !== "array";
}

function hangFrom({ node }: Placed, { words }: SourceComment): void {
  if (words) (node.commentsBelow ??= []).push(words);
}

function commentLines(comments: SourceComment[], endsInGap: boolean): CommentLine[] {
  const lines: CommentLine[] = [];
  for (const { words, lineEnds } of comments) {
    if (lineEnds > 1) lines.push(BLANK_LINE);
    if (words) lines.push(words);
  }
  if (endsInGap) lines.push(BLANK_LINE);
  // A run that does not touch the next node must not touch whichever entry is written above it.
  if (lines.includes(BLANK_LINE)) lines.unshift(BLANK_LINE);
  return lines;
}

function readComment(comment: Span, conversion: Conversion): SourceComment {
  const { text, lines } = conversion;
  const words = text
    .slice(comment.start, comment.end)
    .replace(/^(?:#+|;+|\/\/|\/\*([^]*)\*\/)/, "$1")
    .trim();
  if (words.includes("-->")) conversion.note(comment, NOTES.commentEnd);
  const { column } = lines.pointAt(comment.start);
  return { words, column, lineEnds: lineEndsBefore(text, comment.start) };
}

function place(
  node: SourceNode,
  start: number,
  previous: Placed | undefined,
  conversion: Conversion,
): Placed {
  const point = conversion.lines.pointAt(start);
  const isFirstOnLine = point.line !== previous?.line;
  const indent = isFirstOnLine ? conversion.text.slice(lineStart(point), start).search(/\S/) : -1;
  const isSection = node.kind === "object" || node.children.some(isContainer);
  return { node, isSection, line: point.line, column: indent < 0 ? point.column : indent + 1 };
}

/** How many lines end in the whitespace before an offset. The start of the text counts as one. */
function lineEndsBefore(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && /\s/.test(text[start - 1]!)) start--;
  return start === 0 ? 1 : (text.slice(start, offset).match(/\r\n?|\n/g)?.length ?? 0);
}
