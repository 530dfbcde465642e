import type { Diagnostic, DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import { FixContext, type PlannedFix } from "./context.js";
import { plannedFixes } from "./fixes-for.js";
import { tryFixes, type Trial } from "./trial.js";

/** A line of the report of `check --fix`. `line` counts in the text as it then was. */
export interface Remark {
  /** Such as `fixed[foreign-syntax]`. */
  label: string;
  line: number;
  message: string;
}

export interface FixResult {
  text: string;
  report: Remark[];
}

type Candidate = PlannedFix & { code: DiagnosticCode; line: number };

/** One fix can uncover another, but never for long. */
const MOST_ROUNDS = 20;
/** Each trial reads the whole text, so their number is bounded. */
const MOST_TRIALS = 10;

/**
 * Applies the first fix of each chosen warning, and of those that this uncovers.
 * A fix that is a guess, or would bring an error that the text did not have, is skipped.
 */
export function fixAll(text: string, options: ResolvedOptions, isChosen = isMisread): FixResult {
  const changes: Remark[] = [];
  let skipped: Remark[] = [];
  let context = new FixContext(text, options);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const candidates = candidatesIn(context, isChosen);
    const trial = harmlessTrial(context, candidates);
    skipped = candidates
      .filter((fix) => fix.doubt)
      .map((fix) => remarkOn(fix, "skipped", fix.doubt));
    if (!trial) break;
    const effects = effectsOf(trial);
    for (const fix of candidates.filter((fix) => !fix.doubt)) {
      changes.push(remarkOn(fix, "fixed", effects.get(fix)));
      if (fix.note) changes.push({ label: "note", line: fix.line, message: fix.note });
    }
    context = trial.after;
  }
  return { text: context.text, report: [...changes, ...skipped] };
}

/** Whether a line does not read as it looks. These are the warnings that `check --fix` mends. */
export function isMisread({ code }: Diagnostic): boolean {
  return ["foreign-syntax", "suspicious-header", "invisible-character"].includes(code);
}

function remarkOn({ code, line, title }: Candidate, verb: string, detail?: string): Remark {
  return { label: `${verb}[${code}]`, line, message: detail ? `${title} (${detail})` : title };
}

/** The first fix of each warning, less those that an earlier one covers. */
function candidatesIn(context: FixContext, isChosen: typeof isMisread): Candidate[] {
  const { diagnostics } = context;
  // The sides of a conflict may not both stay, and only the first has been read.
  if (diagnostics.some((d) => d.code === "merge-conflict" && d.severity === "error")) return [];
  const candidates: Candidate[] = [];
  let covered = 0;
  for (const diagnostic of diagnostics) {
    const { code, position } = diagnostic;
    if (!isChosen(diagnostic)) continue;
    const [fix] = position!.start.offset < covered ? [] : plannedFixes(context, diagnostic);
    if (!fix) continue;
    candidates.push({ ...fix, code, line: position!.start.line });
    // A line's other fixes wait for the next round, since they may rewrite all of it.
    const { end } = fix.splices.at(-1)!;
    covered = fix.doubt ? end : context.lineEnd(end);
  }
  return candidates;
}

/** Leaves out fixes until the rest bring no new error. Why each is left out becomes its `doubt`. */
function harmlessTrial(context: FixContext, candidates: Candidate[]): Trial | undefined {
  for (let count = 1; ; count++) {
    const fixes = candidates.filter((fix) => !fix.doubt);
    if (fixes.length === 0) return undefined;
    const trial = tryFixes(context, fixes);
    const [firstCode] = trial.harmful.values();
    if (!firstCode) return trial;
    for (const [fix, code] of trial.harmful) fix.doubt = `it would ${harmOf(code)}`;
    if (count < MOST_TRIALS) continue;
    for (const fix of fixes)
      fix.doubt ??= `together with the other fixes, it would ${harmOf(firstCode)}`;
    return undefined;
  }
}

function harmOf(code: DiagnosticCode): string {
  return `${code === "duplicate-key" ? "set a key twice" : "add an error"}: ${code}`;
}

/** What each fix does to flat keys, in the report's words. */
function effectsOf({ after, traces }: Trial): Map<PlannedFix, string> {
  const entries = traces.filter((_, index) => after.nodes[index]!.type === "entry");
  const countsOf = (cause: "renamedBy" | "movedBy"): Map<PlannedFix, number> => {
    const counts = new Map<PlannedFix, number>();
    for (const { [cause]: fix } of entries) if (fix) counts.set(fix, (counts.get(fix) ?? 0) + 1);
    return counts;
  };
  const effects = new Map<PlannedFix, string>();
  for (const [fix, count] of countsOf("renamedBy"))
    effects.set(fix, count === 1 ? "this renames the key" : `this renames ${count} keys`);
  for (const [fix, count] of countsOf("movedBy"))
    effects.set(fix, `this moves ${count} ${count === 1 ? "entry" : "entries"} to another section`);
  return effects;
}
