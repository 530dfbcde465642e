import { checkString } from "../source/arguments.js";
import { validDocument } from "../semantic/parse.js";
import type { Node } from "../syntax/nodes.js";
import { resolveOptions, type Options, type ResolvedOptions } from "../source/options.js";
import { lineStart, type Point } from "../text/position.js";
import { readable } from "./refuse.js";

/** Puts `text` in place of what stands between two offsets. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** A valid text and its nodes, about to be rewritten. */
export class Draft {
  readonly options: ResolvedOptions;
  readonly nodes: Node[];

  constructor(
    readonly text: string,
    options: Options | undefined,
  ) {
    checkString("text", text);
    this.options = { ...resolveOptions(options), onWarning: undefined };
    this.nodes = validDocument(text, this.options).children;
  }

  /** The whitespace before a node or fence that starts at `point`. */
  indentAt(point: Point): string {
    return this.text.slice(lineStart(point), point.offset);
  }

  /** The offset at which the line of `offset` ends, before its line ending. */
  lineEnd(offset: number): number {
    const ending = /[\r\n]|$/g;
    ending.lastIndex = offset;
    return ending.exec(this.text)!.index;
  }

  /** The ending of the line of `offset`; the empty string for a last line that has none. */
  endingAt(offset: number): string {
    const end = this.lineEnd(offset);
    return this.text.startsWith("\r\n", end) ? "\r\n" : this.text.charAt(end);
  }

  /**
   * `text` with its LFs as the line ending in use at `offset`. In a file of mixed endings, any other
   * could put a CR before an LF, and make one line end of two.
   */
  withEndings(text: string, offset: number): string {
    const ending = this.endingAt(offset) || this.endingAt(0) || "\n";
    return ending === "\n" ? text : text.split("\n").join(ending);
  }

  /** The text after `splices`, which are in file order. */
  apply(splices: Splice[]): string {
    let [result, kept] = ["", 0];
    for (const { start, end, text } of splices) {
      result += this.text.slice(kept, start) + text;
      kept = end;
    }
    return readable(result + this.text.slice(kept), this.options);
  }
}
