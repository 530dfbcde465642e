// Which fixes a person is offered, and with what caution. The server and the playground share this.
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import type { Splice } from "../../write/draft.js";
import type { FixContext, PlannedFix } from "../../write/fixes/context.js";
import { isMisread, type Remark } from "../../write/fixes/fix-all.js";
import { plannedFixes } from "../../write/fixes/fixes-for.js";
import { detectFormat } from "../convert/detect.js";
import { doubtfulHeaders, fixText } from "../convert/fix-text.js";

const UNDER_COMMENT = 'the "#" line above may be a comment, but stays a header and part of the key';

export class FixOffers {
  /** Whether the text looks like a file of another format, in which a `#` line is a comment. */
  readonly isForeign: boolean;

  constructor(
    private readonly context: FixContext,
    private readonly filename = "",
  ) {
    const mayBeForeign = context.diagnostics.some(isMisread);
    this.isForeign =
      mayBeForeign &&
      (!!detectFormat(context.text, filename) || doubtfulHeaders(context.nodes).length > 0);
  }

  /** Whether fixing the whole file does more than the fix of one line. */
  get needsWholeFile(): boolean {
    return this.isForeign || this.context.diagnostics.filter(isMisread).length > 1;
  }

  /**
   * What `check --fix` does, with no splices if it would change nothing. A conversion that the command
   * skips as a guess is offered with its doubt.
   */
  wholeFile(): PlannedFix & { report: Remark[] } {
    const { text: old, options } = this.context;
    const { text, report, guess } = fixText(old, { ...options, filename: this.filename });
    const splicesFor = (result: string): Splice[] =>
      result === old ? [] : [{ start: 0, end: old.length, text: result }];
    if (text !== old || guess === undefined)
      return {
        title: 'Fix the whole file, as "check --fix" does',
        splices: splicesFor(text),
        report,
      };
    const title = 'Convert the whole file, so that its "#" lines become comments';
    const doubt = `this is a guess, which "check --fix" skips because of line ${report[0]!.line}`;
    return { title, doubt, splices: splicesFor(guess), report };
  }

  /** Fixed alone, `PORT=80` below `# The port` gives no warning, yet its key is `The port:PORT`. */
  of(diagnostic: Diagnostic): PlannedFix[] {
    const { context } = this;
    const fixes = plannedFixes(context, diagnostic);
    if (!this.isForeign || diagnostic.code !== "foreign-syntax") return fixes;
    const node = context.nodes[context.indexAt(diagnostic.position!.start.offset)];
    if (node?.type !== "entry" || node.path.length === 0) return fixes;
    return fixes.map((fix) => ({
      ...fix,
      doubt: fix.doubt ? `${fix.doubt}; ${UNDER_COMMENT}` : UNDER_COMMENT,
    }));
  }
}

/** An editor shows only a fix's title, so that holds its doubt and its note too. */
export function fullTitle(fix: PlannedFix): string {
  return fix.title + cautionOf(fix);
}

export function cautionOf({ doubt, note }: PlannedFix): string {
  const cautions = [doubt, note].filter(Boolean);
  return cautions.length > 0 ? ` (${cautions.join("; ")})` : "";
}
