// The one form that every reader gives, and that the result is written from.
import type { Span } from "../../core/syntax/grammar.js";
import type { CommentLine } from "../../write/stringify/members.js";

/** A value of another format. Its range is that of its name, or of the value if it has none. */
export interface SourceNode extends Span {
  /**
   * A `string` must stay one. A `literal` is a number, a boolean, null, or text whose type only a
   * schema can tell. `lines` is such text with an item on each line, and a `flag` has no value.
   */
  kind: "object" | "array" | "string" | "literal" | "lines" | "flag";
  /** Its name, or its index in an array. */
  name: string;
  text: string;
  children: SourceNode[];
  /** The comments to write above it. */
  comments: CommentLine[];
  /** The comments to write right below its entry or header. */
  commentsBelow?: string[];
}

export interface SourceTree {
  /** Its comments open the file. */
  root: SourceNode;
  /** The comments that no member follows. */
  lastComments: CommentLine[];
}

export function sourceNode(
  kind: SourceNode["kind"],
  name: string,
  { start, end }: Span,
  text = "",
): SourceNode {
  return { kind, name, text, children: [], comments: [], start, end };
}

export function isContainer({ kind }: SourceNode): boolean {
  return kind === "object" || kind === "array";
}
