import { validDocument } from "../core/semantic/parse.js";
import { checkString } from "../core/source/arguments.js";
import { resolveOptions, type Options, type ResolvedOptions } from "../core/source/options.js";
import type { Document, Node } from "../core/syntax/nodes.js";
import { lineStart, type Point } from "../core/text/position.js";
import { Anchors } from "./anchors.js";
import { readable } from "./refuse.js";

/** Puts `text` in place of what stands between two offsets. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** A text and its nodes, about to be rewritten. Unless its document is given, it must be valid. */
export class Draft {
  readonly options: ResolvedOptions;
  readonly document: Document;
  readonly nodes: Node[];
  private anchors: Anchors | undefined;

  constructor(
    readonly text: string,
    options: Options | undefined,
    document?: Document,
  ) {
    checkString("text", text);
    this.options = { ...resolveOptions(options), onWarning: undefined };
    this.document = document ?? validDocument(text, this.options);
    this.nodes = this.document.children;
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

  /** An anchor like `name` that no header has, and that this has not given out. */
  freeAnchor(name: string): string {
    this.anchors ??= new Anchors(
      this.nodes.flatMap((node) => (node.type === "header" && node.anchor ? [node.anchor] : [])),
    );
    return this.anchors.freeAnchor(name);
  }

  /** The text after `splices`, which are in file order. */
  apply(splices: Splice[]): string {
    return readable(spliced(this.text, splices), this.options);
  }
}

export function spliced(text: string, splices: Splice[]): string {
  let result = "";
  let kept = 0;
  for (const splice of splices) {
    result += text.slice(kept, splice.start) + splice.text;
    kept = splice.end;
  }
  return result + text.slice(kept);
}
