import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { Report } from "../../core/diagnostics/report.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Span } from "../../core/syntax/grammar.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { disagreementOn } from "../../write/fixes/foreign-value.js";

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

  constructor(
    readonly text: string,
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
  refuse({ start, end }: Span, problem: Problem): void {
    this.errors.add(start, end, () => problem);
  }

  abort({ start, end }: Span, problem: Problem): never {
    return this.errors.abort(start, end, problem);
  }
}
