import type { LineCounter } from "../text/line-counter.js";
import { refusal } from "./config-error.js";
import { DiagnosticList } from "./diagnostic-list.js";
import { diagnose, relate, type Diagnostic, type Problem } from "./diagnostic.js";

/** A problem between two offsets, and another place that is involved. */
export interface Finding extends Problem {
  other?: { message: string; start: number; end: number };
}

/** The errors, or the warnings, of one text. It turns their offsets into positions. */
export class Report {
  readonly list: DiagnosticList;

  constructor(
    severity: Diagnostic["severity"],
    private readonly lines: LineCounter,
    private readonly filename: string | undefined,
    most?: number,
  ) {
    this.list = new DiagnosticList(severity, most);
  }

  /** A function is called at the end, and only for a finding that is kept. */
  add(start: number, end: number, finding: Finding | (() => Finding)): void {
    const { lines, filename } = this;
    this.list.add(start, () => {
      const { other, ...problem } = typeof finding === "function" ? finding() : finding;
      const related = other && [
        relate(other.message, filename, lines.range(other.start, other.end)),
      ];
      return diagnose(problem, filename, lines.range(start, end), related);
    });
  }

  /** Gives up reading, with this as the only error. */
  abort(start: number, end: number, problem: Problem): never {
    throw refusal(problem, this.filename, this.lines.range(start, end));
  }

  diagnostics(): Diagnostic[] {
    return this.list.diagnostics();
  }
}
