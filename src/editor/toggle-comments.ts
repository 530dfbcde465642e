// The comment key of the VS Code extension and of the playground, so it uses nothing of Node.
import { scanConfig, type Span, type Syntax } from "../syntax/grammar.js";
import { LineCounter } from "../text/line-counter.js";
import { spliced, type Splice } from "../write/draft.js";

/** Line numbers, both included. */
interface LineRange {
  first: number;
  last: number;
}

/** A node, with the lines that it stands on. */
interface Block extends LineRange {
  node: Syntax & Span;
}

const OPEN = "<!--";
const CLOSE = "-->";

/** The latest press, for a second one to undo: `port 80` cannot tell that it was `<!--port 80-->`. */
let latest: { result: string; selected: LineRange[]; undo: Splice[] } | undefined;

/**
 * The splices, in order, that make a comment of each selected line or, if they are all comments,
 * take the comments' ends off. It remembers one call: the next, if it is for the result and the
 * same lines, gives the text back.
 */
export function toggleComments(text: string, selections: readonly Span[]): Splice[] {
  const lines = new LineCounter(text);
  const earlier = latest;
  latest = undefined;
  if (earlier?.result === text && isSameSelection(text, lines, selections, earlier.selected)) {
    return earlier.undo;
  }
  const selected = selections.map((selection) => selectedLines(text, lines, selection));
  const splices = toggleLines(text, lines, selected);
  latest = { result: spliced(text, splices), selected, undo: reversed(text, splices) };
  return splices;
}

function selectedLines(text: string, lines: LineCounter, { start, end }: Span): LineRange {
  const first = lines.pointAt(start).line;
  const { line, column } = lines.pointAt(end);
  // Shift+Down selects up to the start of the next line, and nothing of what that line holds.
  const stopsShort = line > first && column === 1 && lineAt(text, lines, line).end > end;
  return { first, last: stopsShort ? line - 1 : line };
}

function isSameSelection(
  text: string,
  lines: LineCounter,
  selections: readonly Span[],
  earlier: LineRange[],
): boolean {
  const isSame = (selection: Span, { first, last }: LineRange): boolean => {
    const now = selectedLines(text, lines, selection);
    // An end that was within a removed `<!--` has slid to the start of its line.
    return now.first === first && [now.last, lines.pointAt(selection.end).line].includes(last);
  };
  return (
    selections.length === earlier.length &&
    selections.every((selection, index) => isSame(selection, earlier[index]!))
  );
}

function toggleLines(text: string, lines: LineCounter, selected: LineRange[]): Splice[] {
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
  const numbers = blocks.flatMap(({ first, last }) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );
  return numbers.flatMap((line) => comment(text, lineAt(text, lines, line)));
}

function blocksOf(text: string, lines: LineCounter): Block[] {
  const blocks: Block[] = [];
  scanConfig(text, (syntax) => {
    // Of all the nodes, only those of `scanFreeText` can lack offsets.
    const node = syntax as Syntax & Span;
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
