import type { LineCounter } from "../text/line-counter.js";
import { refusal } from "./config-error.js";
import {
  diagnose,
  keepFirst,
  MOST_KEPT,
  relate,
  type Diagnostic,
  type Problem,
} from "./diagnostic.js";

/** A problem between two offsets, and another place that is involved. */
export interface Finding extends Problem {
  other?: { message: string; start: number; end: number };
}

/** Keeps the first diagnostics of one severity in one text, and counts the rest. */
export class Report {
  private readonly kept: Diagnostic[] = [];
  private total = 0;

  constructor(
    private readonly severity: Diagnostic["severity"],
    private readonly lines: LineCounter,
    private readonly filename: string | undefined,
    private readonly most = MOST_KEPT,
  ) {}

  /** `describe` is called only for a finding that is kept, so a flood of them costs little. */
  add(start: number, end: number, describe: () => Finding): void {
    const { kept, lines, filename, severity } = this;
    this.total++;
    let index = kept.length;
    while (index > 0 && kept[index - 1]!.position!.start.offset > start) index--;
    if (index >= this.most) return;

    const { other, ...problem } = describe();
    const related = other && [relate(other.message, filename, lines.range(other.start, other.end))];
    const diagnostic = diagnose(problem, filename, lines.range(start, end), related);
    kept.splice(index, 0, { ...diagnostic, severity });
    if (kept.length > this.most) kept.pop();
  }

  /** Gives up reading, with this as the only error. */
  abort(start: number, end: number, problem: Problem): never {
    throw refusal(problem, this.filename, this.lines.range(start, end));
  }

  diagnostics(): Diagnostic[] {
    const { kept, total } = this;
    return total > kept.length ? keepFirst(kept, total) : kept;
  }
}
