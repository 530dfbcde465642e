import type { Report } from "../../diagnostics/report.js";
import type { EntrySyntax, HeaderSyntax } from "../../syntax/grammar.js";
import { checkDuplicateSection, type OpenedSection } from "./duplicate-section.js";
import { checkEmptyTitle } from "./empty-title.js";
import { checkForeignEntry, checkForeignTitle } from "./foreign-syntax.js";
import { checkMalformedAnchor } from "./malformed-anchor.js";
import { checkSuspiciousHeader } from "./suspicious-header.js";
import { checkSuspiciousUnderline } from "./suspicious-underline.js";

/** Warns of lines that most likely do not mean what their author thinks. */
export class Warnings {
  /** The open sections and their latest headers, by depth. The root is at 0, and has no header. */
  private readonly sections: OpenedSection[] = [{ start: 0, end: 0, subsections: undefined }];
  private readonly headers: (HeaderSyntax | undefined)[] = [undefined];
  private previous: HeaderSyntax | undefined;

  constructor(
    private readonly text: string,
    readonly report: Report,
  ) {}

  checkEntry(entry: EntrySyntax): void {
    checkForeignEntry(entry, this.report);
  }

  checkHeader(header: HeaderSyntax, depth: number): void {
    const { report, sections, headers } = this;
    checkSuspiciousHeader(header, this.previous, this.text, report);
    sections[depth] = checkDuplicateSection(header, sections[depth - 1]!, report);
    checkEmptyTitle(header, report);
    checkSuspiciousUnderline(header, headers[depth - 1], report);
    checkMalformedAnchor(header, report);
    checkForeignTitle(header, report);
    headers[depth] = header;
    this.previous = header;
  }
}
