// The comment key of the VS Code extension and of the playground, so it uses nothing of Node.
import { scanConfig, type Span, type Syntax } from "../../core/syntax/grammar.js";
import { LineCounter } from "../../core/text/line-counter.js";
import type { Position } from "../../core/text/position.js";
import { spliced, type Splice } from "../../write/draft.js";

/** Line numbers, both included. */
interface LineRange {
  first: number;
  last: number;
}

/** A node, with the lines that it stands on. */
interface Block extends LineRange {
  node: Syntax;
}

const OPEN = "<!--";
const CLOSE = "-->";

/** The text before the latest toggle. `port 80` alone cannot tell that it was `<!--port 80-->`. */
let earlierText = "";

/**
 * The splices, in order, that make a comment of each selected line or, if they are all comments,
 * take the comments' ends off. It remembers one call: the next, if it is for the result and the
 * same lines, gives the text back.
 */
export function toggleComments(text: string, selections: readonly Span[]): Splice[] {
  const lines = new LineCounter(text);
  const touched = selections.map(({ start, end }) => ({
    first: lines.pointAt(start).line,
    last: lines.pointAt(end).line,
  }));
  // Shift+Down selects up to the start of the next line, and nothing of what that line holds.
  const selected = touched.map(({ first, last }, index) => {
    const { start, end } = lineAt(text, lines, last);
    const stopsShort = last > first && selections[index]!.end === start && start < end;
    return { first, last: stopsShort ? last - 1 : last };
  });
  // Uncommenting can move the selection's end to column 1, so also try with that line included.
  const undo = undoOfLatest(text, selected) ?? undoOfLatest(text, touched);
  earlierText = undo ? "" : text;
  return undo ?? toggleLines(text, selected);
}

/** The way back to the earlier text, if toggling these lines of it gave `text`. */
function undoOfLatest(text: string, selected: LineRange[]): Splice[] | undefined {
  const splices = toggleLines(earlierText, selected);
  const gaveText = splices.length > 0 && spliced(earlierText, splices) === text;
  return gaveText ? reversed(earlierText, splices) : undefined;
}

function toggleLines(text: string, selected: LineRange[]): Splice[] {
  const lines = new LineCounter(text);
  const blocks = blocksOf(text, lines).filter(({ first, last }) =>
    selected.some((range) => range.first <= last && first <= range.last),
  );
  if (blocks.every(isComment)) {
    // A comment that is selected only in part stays, so that no other line becomes an entry.
    const whole = blocks.filter(({ first, last }) =>
      selected.some((range) => range.first <= first && last <= range.last),
    );
    return whole.flatMap(({ node }) => uncomment(text, node));
  }

  // A node counts whole: a comment within a fence would be part of the value, and an underline
  // without its title would make a header of another line.
  return blocks.flatMap((block) => commentLines(text, lines, block));
}

/** Makes a comment of each line of a node, so that the comment key can bring it back. */
export function commentOut(text: string, { start, end }: Position): Splice[] {
  return commentLines(text, new LineCounter(text), { first: start.line, last: end.line });
}

function commentLines(text: string, lines: LineCounter, { first, last }: LineRange): Splice[] {
  const numbers = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return numbers.flatMap((line) => comment(text, lineAt(text, lines, line)));
}

function blocksOf(text: string, lines: LineCounter): Block[] {
  const blocks: Block[] = [];
  scanConfig(text, (node) => {
    const { start, end } = lines.range(node.start, node.end);
    blocks.push({ node, first: start.line, last: end.line });
  });
  return blocks;
}

function isComment({ node }: Block): boolean {
  return node.type === "comment" && node.closed && !node.trailing;
}

/**
 * The line's indentation goes inside the comment, where `format` leaves it alone. A `-->` would end
 * the comment, so it becomes `--\>`, and `--\>` in turn becomes `--\\>`.
 */
function comment(text: string, { start, end }: Span): Splice[] {
  if (start === end) return [insertion(start, `${OPEN}  ${CLOSE}`)];
  const arrows = text.slice(start, end).matchAll(/--(?=\\*>)/g);
  return [
    insertion(start, `${OPEN} `),
    ...Array.from(arrows, ({ index }) => insertion(start + index + "--".length, "\\")),
    insertion(end, ` ${CLOSE}`),
  ];
}

function uncomment(text: string, { start, end }: Span): Splice[] {
  let from = start + OPEN.length;
  let to = end - CLOSE.length;
  if (text[from] === " ") from++;
  if (from < to && text[to - 1] === " ") to--;
  const backslashes = text.slice(from, to).matchAll(/(?<=--)\\(?=\\*>)/g);
  return [
    deletion(start, from),
    ...Array.from(backslashes, ({ index }) => deletion(from + index, from + index + 1)),
    deletion(to, end),
  ];
}

/** A line without its ending. */
function lineAt(text: string, lines: LineCounter, line: number): Span {
  const start = lines.startOf(line);
  return { start, end: start + text.slice(start, lines.startOf(line + 1)).search(/[\r\n]|$/) };
}

function insertion(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

function deletion(start: number, end: number): Splice {
  return { start, end, text: "" };
}

/** What turns the result of `splices` into `text` again. */
function reversed(text: string, splices: Splice[]): Splice[] {
  let growth = 0;
  return splices.map(({ start, end, text: added }) => {
    const newStart = start + growth;
    growth += added.length - (end - start);
    return { start: newStart, end: newStart + added.length, text: text.slice(start, end) };
  });
}
