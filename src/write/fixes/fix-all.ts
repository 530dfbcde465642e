import type { DiagnosticCode } from "../../diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../../source/options.js";
import { linesOf } from "../../source/size.js";
import { spliced, type Splice } from "../draft.js";
import { mendsOf } from "./fixes-for.js";
import { Site } from "./site.js";

/** A mend that was applied, at its line as the text then was. */
export interface Change {
  line: number;
  code: DiagnosticCode;
  title: string;
}

/** One mend can uncover another, but never for long. */
const MOST_ROUNDS = 20;

/** Applies the first mend of each `foreign-syntax` and `suspicious-header`, until none is left. */
export function fixAll(
  given: string,
  options: ResolvedOptions,
): { text: string; changes: Change[] } {
  const changes: Change[] = [];
  let text = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const site = new Site(text, options);
    // The sides of a conflict may not both stay, and only the first has been read.
    if (site.diagnostics.some((d) => d.code === "merge-conflict" && d.severity === "error")) break;
    const applied: Splice[] = [];
    for (const diagnostic of site.diagnostics) {
      const { code, position } = diagnostic;
      if (code !== "foreign-syntax" && code !== "suspicious-header") continue;
      const done = applied.at(-1)?.end ?? 0;
      const [mend] = position!.start.offset < done ? [] : mendsOf(site, diagnostic);
      if (!mend) continue;
      // Two comments share the lone "#" lines between them.
      for (const splice of mend.splices) if (splice.start >= done) applied.push(splice);
      changes.push({ line: position!.start.line, code, title: mend.title });
    }
    if (applied.length === 0) break;
    text = spliced(text, applied);
    linesOf(text, options);
  }
  return { text, changes };
}
