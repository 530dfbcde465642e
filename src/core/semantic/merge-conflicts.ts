import type { Report } from "../diagnostics/report.js";
import { scanConfig, type Span, type Syntax } from "../syntax/grammar.js";

/** One of the lines that Git leaves. `run` is its seven or more signs. */
export interface Marker extends Span {
  run: string;
}

/** A whole set of markers, in order: `<`, perhaps `|`, `=` and `>`. */
export type Conflict = [Marker, Marker, ...Marker[]];

const MARKER = /(?<=^\uFEFF?|[\r\n])(<{7,}|\|{7,}|={7,}|>{7,})(?!\S)[^\r\n]*/g;

export function conflictsIn(text: string): Conflict[] {
  const conflicts: Conflict[] = [];
  let open: Marker[] = [];
  for (const { 0: line, 1: run = "", index: start } of text.matchAll(MARKER)) {
    if (run[0] === "<") open = [];
    else if (run.length !== open[0]?.run.length) continue;
    open.push({ run, start, end: start + line.length });
    if (run[0] !== ">") continue;
    if (open.some((marker) => marker.run[0] === "=")) conflicts.push(open as Conflict);
    open = [];
  }
  return conflicts;
}

/**
 * Reports each conflict, and gives the text with only the first side of each, so that no other
 * error follows from one. What is dropped is blanked, which keeps every offset.
 */
export function withoutConflicts(
  text: string,
  errors: Report,
  warnings: Report | undefined,
): string {
  if (!text.includes("<<<<<<<")) return text;
  // Markers within a value or a comment may be meant.
  const blockAround = blockFinder(text);

  let result = "";
  const blank = (start: number, end: number): void => {
    result += text.slice(result.length, start);
    result += text.slice(start, end).replace(/[^\r\n]+/g, ({ length }) => " ".repeat(length));
  };
  for (const conflict of conflictsIn(text)) {
    const [first, second] = conflict;
    const last = conflict.at(-1)!;
    const [above, below] = [first, last].map(blockAround);
    if (above === below && above?.type === "comment") continue;
    const report = above && below ? warnings : errors;
    report?.add(first.start, first.end, () => ({
      code: "merge-conflict",
      message: "a merge conflict starts here",
      hint: "keep one side, and remove the markers",
      other: { ...last, message: "it ends here" },
    }));
    if (report !== errors) continue;
    blank(first.start, first.end);
    blank(second.start, last.end);
  }
  return result + text.slice(result.length);
}

/** Finds the fenced entry or the comment that a span is in. Ask for spans in the order of the text. */
function blockFinder(text: string): (span: Span) => Syntax | undefined {
  const blocks: Syntax[] = [];
  scanConfig(text, (node) => {
    if (node.type === "comment" ? node.closed : node.type === "entry" && node.fence?.closed)
      blocks.push(node);
  });
  let next = 0;
  return ({ start }) => {
    while (blocks[next] && blocks[next]!.end <= start) next++;
    const block = blocks[next];
    return block && block.start < start ? block : undefined;
  };
}
