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

/** A problem between two offsets, and the earlier place that it clashes with. */
export interface Finding extends Problem {
  earlier?: { message: string; start: number; end: number };
}

/** Keeps the first diagnostics of one severity in one text, and counts the rest. */
export class Report {
  private readonly kept: Diagnostic[] = [];
  private total = 0;

  constructor(
    private readonly severity: Diagnostic["severity"],
    private readonly lines: LineCounter,
    private readonly filename: string | undefined,
  ) {}

  /** `describe` is called only for a finding that is kept, so a flood of them costs little. */
  add(start: number, end: number, describe: () => Finding): void {
    const { kept, lines, filename, severity } = this;
    this.total++;
    let index = kept.length;
    while (index > 0 && kept[index - 1]!.position!.start.offset > start) index--;
    if (index >= MOST_KEPT) return;

    const { earlier, ...problem } = describe();
    const related = earlier && [
      relate(earlier.message, filename, lines.range(earlier.start, earlier.end)),
    ];
    const diagnostic = diagnose(problem, filename, lines.range(start, end), related);
    kept.splice(index, 0, { ...diagnostic, severity });
    if (kept.length > MOST_KEPT) kept.pop();
  }

  /** Gives up reading, with this as the only error. */
  abort(start: number, end: number, problem: Problem): never {
    throw refusal(problem, this.filename, this.lines.range(start, end));
  }

  diagnostics(): Diagnostic[] {
    return keepFirst(this.kept, this.total);
  }
}
