import { lastIndexWhere } from "../prelude.js";
import { bomLength, type Point, type Position } from "./position.js";

/** Beyond any text. `Infinity` would make V8 store every line start, and column, as a float. */
const NOWHERE = 2 ** 30 - 2;

/** Turns offsets into lines and columns. It looks for line ends only as far as it is asked. */
export class LineCounter {
  private readonly starts: number[];
  private nextLf = -1;
  private nextCr = -1;

  constructor(private readonly text: string) {
    this.starts = [bomLength(text)];
  }

  /** The offset at which a line starts, which is past the end if there is no such line. */
  startOf(line: number): number {
    while (this.starts.length < line && this.lastStart() < NOWHERE) this.findNext();
    return this.starts[line - 1] ?? NOWHERE;
  }

  pointAt(offset: number): Point {
    const { starts } = this;
    while (this.lastStart() <= offset) this.findNext();
    // Offsets mostly come in order, and are then on the last line found.
    const last = starts.length - 2;
    const index = last >= 0 && starts[last]! <= offset ? last : this.lineOf(offset);
    return { line: index + 1, column: Math.max(offset - starts[index]!, 0) + 1, offset };
  }

  range(start: number, end: number): Position {
    return { start: this.pointAt(start), end: this.pointAt(end) };
  }

  /** A byte-order mark comes before the first line's start, but is on that line. */
  private lineOf(offset: number): number {
    const { starts } = this;
    return lastIndexWhere(starts.length, (index) => index === 0 || starts[index]! <= offset);
  }

  private lastStart(): number {
    return this.starts[this.starts.length - 1]!;
  }

  private findNext(): void {
    const from = this.lastStart();
    if (this.nextLf < from) this.nextLf = this.nextIndexOf("\n", from);
    if (this.nextCr < from) this.nextCr = this.nextIndexOf("\r", from);
    const isLoneCr = this.nextCr + 1 < this.nextLf;
    this.starts.push((isLoneCr ? this.nextCr : this.nextLf) + 1);
  }

  private nextIndexOf(character: string, from: number): number {
    const index = this.text.indexOf(character, from);
    return index < 0 ? NOWHERE : index;
  }
}

/** Whether only whitespace and one line end stand between two offsets. */
export function isNextLine(text: string, end: number, start: number): boolean {
  const gap = /[^\S\r\n]*(?:\r\n?|\n)[^\S\r\n]*/y;
  gap.lastIndex = end;
  return end >= 0 && gap.test(text) && gap.lastIndex === start;
}
