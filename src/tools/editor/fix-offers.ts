// Which fixes a person is offered, and with what caution. The server and the playground share this.
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import type { FixContext, PlannedFix } from "../../write/fixes/context.js";
import { isMisread, type Remark } from "../../write/fixes/fix-all.js";
import { plannedFixes } from "../../write/fixes/fixes-for.js";
import { detectFormat } from "../convert/detect.js";
import { fixText } from "../convert/fix-text.js";

const UNDER_COMMENT = 'the "#" line above may be a comment, but stays a header and part of the key';

export class FixOffers {
  /** Whether the text looks like a file of another format, in which a `#` line is a comment. */
  readonly isForeign: boolean;

  constructor(
    private readonly context: FixContext,
    private readonly filename = "",
  ) {
    const mayBeForeign = context.diagnostics.some(isMisread);
    this.isForeign = mayBeForeign && !!detectFormat(context.text, filename);
  }

  /** Whether fixing the whole file does more than the fix of one line. */
  get needsWholeFile(): boolean {
    return this.isForeign || this.context.diagnostics.filter(isMisread).length > 1;
  }

  /** What `check --fix` does. It has no splices if the command would change nothing. */
  wholeFile(): PlannedFix & { report: Remark[] } {
    const { text: old, options } = this.context;
    const { text, report } = fixText(old, { ...options, filename: this.filename });
    const splices = text === old ? [] : [{ start: 0, end: old.length, text }];
    return { title: 'Fix the whole file, as "check --fix" does', splices, report };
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
export function fullTitle({ title, doubt, note }: PlannedFix): string {
  const cautions = [doubt, note].filter(Boolean);
  return cautions.length > 0 ? `${title} (${cautions.join("; ")})` : title;
}
