/** A place in a text, in UTF-16 code units. `line` and `column` count from 1, `offset` from 0. */
export interface Point {
  line: number;
  column: number;
  offset: number;
}

/** A range of text. `end` is exclusive. */
export interface Position {
  start: Point;
  end: Point;
}

/** The `length` characters that start `index` characters after `point`, on its line. */
export function rangeFrom(point: Point, index: number, length: number): Position {
  const { line, column, offset } = point;
  const at = (n: number): Point => ({ line, column: column + n, offset: offset + n });
  return { start: at(index), end: at(index + length) };
}

/** The empty range at the start of a text. */
export function startOfText(): Position {
  return rangeFrom({ line: 1, column: 1, offset: 0 }, 0, 0);
}

/** The offset of the first character of `point`'s line, after any byte-order mark. */
export function lineStart(point: Point): number {
  return point.offset - (point.column - 1);
}

/** How many characters a leading byte-order mark takes: 1 or 0. */
export function bomLength(text: string): number {
  return text.startsWith("\uFEFF") ? 1 : 0;
}

/** A value that was kept in a file: without a byte-order mark and one final line ending. */
export function withoutBomAndFinalNewline(text: string): string {
  return text.slice(bomLength(text)).replace(/\r?\n$/, "");
}
