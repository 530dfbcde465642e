import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Span } from "../../core/syntax/grammar.js";
import type { Document, Node } from "../../core/syntax/nodes.js";
import { indexAt } from "../../core/syntax/position-of.js";
import { lineStart } from "../../core/text/position.js";
import { Draft, type Splice } from "../draft.js";
import { needsRoomAbove } from "../node-text.js";

/** One way to fix a diagnostic. Its splices are in file order. */
export interface PlannedFix {
  title: string;
  splices: Splice[];
  /** For `check --fix`: it adds, removes or retitles a header, so the entries below can move. */
  changesSections?: boolean;
  /** Why a person must choose it. `check --fix` prints this and leaves the line alone. */
  doubt?: string;
  /** What `check --fix` says as it applies it. */
  note?: string;
}

/** A diagnostic's range, and the index of the node that holds it or else comes before it. */
export interface FixTarget extends Span {
  index: number;
  column: number;
  /** It tells the kinds of one code apart. */
  message: string;
  /** Where its related place starts, such as the first of two keys. */
  other: number | undefined;
}

export type Fixer = (context: FixContext, target: FixTarget) => PlannedFix[];

/** A fix that is one splice. */
export function fixBy(title: string, splice: Splice, more?: Partial<PlannedFix>): PlannedFix {
  return { title, splices: [splice], ...more };
}

/** The same fixes, for a person to choose from. */
export function withDoubt(doubt: string, fixes: PlannedFix[]): PlannedFix[] {
  return fixes.map((fix) => ({ ...fix, doubt: fix.doubt ?? doubt }));
}

/** A text that may have errors, with what fixes need to know of it. */
export class FixContext extends Draft {
  readonly diagnostics: Diagnostic[];

  constructor(
    text: string,
    options: ResolvedOptions,
    document: Document = recoverDocument(text, options, { warnings: Infinity }),
  ) {
    super(text, options, document);
    this.diagnostics = document.diagnostics;
  }

  indexAt(offset: number): number {
    return indexAt(this.nodes, offset);
  }

  /** For a diagnostic that has a position. */
  targetOf({ message, position, related }: Diagnostic): FixTarget {
    const { offset: start, column } = position!.start;
    const other = related?.[0]?.position.start.offset;
    return { start, end: position!.end.offset, column, message, index: this.indexAt(start), other };
  }

  /** Puts `lines` in place of a range, with the file's line endings. */
  splice(start: number, end: number, lines: string): Splice {
    return { start, end, text: this.withEndings(lines.replace(/\r\n?/g, "\n"), start) };
  }

  /** Puts `lines` in place of the nodes from `first` to `last`. */
  replace(first: Node, lines: string, last = first): Splice {
    return this.splice(first.position.start.offset, last.position.end.offset, lines);
  }

  /** Empties the lines of a node. The line ends go too, unless its neighbours could then merge. */
  remove(index: number): Splice {
    const { start, end } = this.nodes[index]!.position;
    const below = this.nodes[index + 1];
    const last = this.lineEnd(end.offset);
    const ending = needsRoomAbove(below) ? "" : this.endingAt(last);
    return { start: lineStart(start), end: last + ending.length, text: "" };
  }
}

/** Whether a node is an entry further in than `outer`, as YAML would nest it. */
export function isNestedIn(outer: Node, node: Node | undefined): boolean {
  return node?.type === "entry" && node.position.start.column > outer.position.start.column;
}
