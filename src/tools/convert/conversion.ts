import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { Report, type Finding } from "../../core/diagnostics/report.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Span } from "../../core/syntax/grammar.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { disagreementOn } from "../../write/fixes/foreign-value.js";
import type { SourceNode } from "./source-tree.js";

export const FORMATS = ["env", "ini", "json", "yaml", "toml"] as const;

export type Format = (typeof FORMATS)[number];

/** Something that was not carried over exactly. It never quotes a value. */
export interface Note {
  line: number;
  message: string;
  /** Programs disagree on what the line means, so no file is overwritten with the result. */
  isDoubt: boolean;
}

/** A text that is being converted, and what has been found in it. */
export class Conversion {
  readonly lines: LineCounter;
  readonly errors: Report;
  readonly notes: Note[] = [];
  /** The comments so far, each with its signs, in file order. */
  readonly comments: Span[] = [];
  /** The nodes so far that can take a comment, and the offset at which the source names each. */
  readonly placements: { node: SourceNode; start: number }[] = [];

  constructor(
    readonly text: string,
    readonly format: Format,
    readonly options: ResolvedOptions,
    /** The result will replace the text, so a dropped assignment is kept as a comment. */
    readonly replacesSource = false,
  ) {
    this.lines = new LineCounter(text);
    this.errors = new Report("error", this.lines, options.filename);
  }

  lineAt(offset: number): number {
    return this.lines.pointAt(offset).line;
  }

  note({ start }: Span, message: string): void {
    this.notes.push({ line: this.lineAt(start), message, isDoubt: false });
  }

  doubt({ start }: Span, message: string): void {
    this.notes.push({ line: this.lineAt(start), message, isDoubt: true });
  }

  /** Before a file is overwritten, a value must pass the test that the fix of a single line has. */
  checkAgreement(place: Span, rest: string): void {
    const reason = this.replacesSource && disagreementOn(rest);
    if (reason) this.doubt(place, reason);
  }

  /** Reading goes on, so that all errors are reported at once. */
  refuse({ start, end }: Span, problem: Finding): void {
    this.errors.add(start, end, problem);
  }

  abort({ start, end }: Span, problem: Problem): never {
    return this.errors.abort(start, end, problem);
  }
}

/** What was not carried over exactly, or could have been read in another way. */
export const NOTES = {
  blank: 'this has no value, and is written as null; for an empty text, write ""',
  doubledSign: 'the "%%" or "$$" stays in this value; some programs read it as one sign',
  commentEnd: 'the "-->" in this comment is written as "-- >"',
  notDecimal: "this number is written in decimal",
  notFinite: "this number is written as Infinity or NaN, which coerce leaves as text",
  notAsJson:
    "this number becomes a string where a schema allows both; only a plain form with no trailing zero in its fraction, such as 0.5 or 1000000, stays a number there",
  tag: "the tag is dropped, and its value kept",
  tightHash: 'the value ends before the "#", as it does for dotenv; quote it to keep the rest',
  trailingComment: "the end of this line is taken as a comment; some programs read it as value",
  commentInValue: 'a "#" or ";" stays in this value; some programs start a comment there',
  finalBackslash: "the final backslash stays in this value; some programs join the next line",
  escapes: "the backslashes stay in this value; some programs read them as escapes",
  continuation: "this line is taken as part of the value above; some programs read it on its own",
  mayBeOurs: 'this line may be "key value" already, and then its key ends at the first space',
  exportInKey: 'the "export" is taken as part of the key; dotenv and shells drop it',
  twoSigns: 'the key is taken to end at the ":"; some programs end it at the "="',
  doubleBrackets: "the inner brackets are taken as part of the title; in TOML they make a list",
  keyAndSection:
    "a key has this section's name too; a flat map holds both, but a nested object cannot",
  trimmedTitle: "the spaces around this title are dropped",
  defaultSection: "this is now a section like any other, and no other inherits its entries",
} as const;

/** The other place of an error about a duplicate. */
export function firstPlace({ start, end }: Span): Finding["other"] {
  return { message: "first set here", start, end };
}

export function invalidInput(format: string, reason: string, hint?: string): Problem {
  return { code: "invalid-input", message: `this is not valid ${format}: ${reason}`, hint };
}
