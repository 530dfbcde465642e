// What other languages open on one line and close on another.
import type { Report } from "../../diagnostics/report.js";
import type { Span } from "../../syntax/grammar.js";
import { foreignSyntax, type ForeignKind } from "./foreign-kinds.js";

export const C_COMMENT = {
  // Paths have stars too, as in `/*.html`, `/* /index.html` and `src/**/`.
  opening: /\/(?<!\S\/)\*+(?![*/.]|\s+\/(?!\/))/,
  closing: /(?<![/*])\*+\/(?!\S)/,
};

/** An HTML comment, after a word processor or an input method has replaced its signs. */
export const MANGLED_COMMENT = {
  opening: /[<＜](?<!\S.)(?!!--)[!！][-‐-―−－]+/,
  closing: /(?:[-‐-―−－]{1,3}[>＞]|→)$/,
};

/** Warns of each block once a line closes it, since `/*` or `{` alone may be meant. */
export class OpenBlocks {
  private readonly open = new Map<ForeignKind, { closing: RegExp; openings: Span[] }>();

  constructor(
    private readonly text: string,
    private readonly report: Report,
  ) {}

  add(kind: ForeignKind, closing: RegExp, opening: Span): void {
    if (!this.open.has(kind)) this.open.set(kind, { closing, openings: [] });
    this.open.get(kind)!.openings.push(opening);
  }

  /** Takes each header, and each entry that has no fence. */
  closeAt(line: Span): void {
    if (this.open.size === 0) return;
    for (const [kind, { closing, openings }] of this.open) {
      const match = closing.exec(this.text.slice(line.start, line.end));
      if (!match) continue;
      const start = line.start + match.index;
      const other = { start, end: start + match[0].length, message: "it ends here" };
      // In C, the first `/*` is the one that counts, so all of them may be meant to end here.
      const endsAll = kind === "blockComment" && openings.at(-1)!.start < line.start;
      for (const opening of openings.splice(endsAll ? 0 : -1))
        this.report.add(opening.start, opening.end, { ...foreignSyntax(kind), other });
      if (openings.length === 0) this.open.delete(kind);
    }
  }

  /** A `<!—` is never meant, closed or not. */
  finish(): void {
    for (const { start, end } of this.open.get("mangledComment")?.openings ?? [])
      this.report.add(start, end, foreignSyntax("mangledComment"));
  }
}
