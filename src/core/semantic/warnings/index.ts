import type { Report } from "../../diagnostics/report.js";
import type { CommentSyntax, EntrySyntax, HeaderSyntax, Span } from "../../syntax/grammar.js";
import { NameMap } from "../name-map.js";
import { checkForeignEntry, checkForeignTitle } from "./foreign-syntax.js";
import {
  duplicateSection,
  emptyTitle,
  malformedAnchor,
  suspiciousComment,
  suspiciousUnderline,
} from "./messages.js";
import { anchorStartIn, checkSuspiciousHeader } from "./suspicious-header.js";

/** A section, with the range of the header that first opened it. */
interface OpenedSection extends Span {
  subsections: NameMap<OpenedSection> | undefined;
}

/** Warns of lines that most likely do not mean what their author thinks. */
export class Warnings {
  /** The open sections and their latest headers, by depth. The root is at 0, and has no header. */
  private readonly sections: OpenedSection[] = [{ start: 0, end: 0, subsections: undefined }];
  private readonly headers: HeaderSyntax[] = [];
  private previous: HeaderSyntax | undefined;

  constructor(
    private readonly text: string,
    readonly report: Report,
  ) {}

  checkEntry(entry: EntrySyntax): void {
    checkForeignEntry(entry, this.report);
  }

  /** A comment that lacks its `-->` runs on to the end of the next one, and hides all between. */
  checkComment({ start, end, closed }: CommentSyntax): void {
    if (!closed) return;
    let opening = { start, end: start + "<!--".length };
    for (const match of this.text.slice(start, end).matchAll(/[\r\n][^\S\r\n]*<!--/g)) {
      const other = { ...opening, message: "this one is still open" };
      const after = start + match.index + match[0].length;
      opening = { start: after - "<!--".length, end: after };
      this.report.add(opening.start, opening.end, () => ({ ...suspiciousComment(), other }));
    }
  }

  checkHeader(header: HeaderSyntax, depth: number): void {
    const { report, headers } = this;
    const { style, title, titleStart, start, end } = header;
    checkSuspiciousHeader(header, this.previous, this.text, report);
    this.checkDuplicateSection(header, depth);
    if (title === "") report.add(start, end, emptyTitle);
    // Someone who writes `# Title` most likely means dashes as a divider, not as an underline.
    if (style === "setext" && headers[depth - 1]?.style === "atx")
      report.add(start, end, suspiciousUnderline);
    const anchor = anchorStartIn(title);
    if (anchor >= 0) report.add(titleStart + anchor, titleStart + title.length, malformedAnchor);
    checkForeignTitle(header, report);
    headers[depth] = header;
    this.previous = header;
  }

  private checkDuplicateSection({ style, title, start, end }: HeaderSyntax, depth: number): void {
    const section: OpenedSection = { start, end, subsections: undefined };
    const first = (this.sections[depth - 1]!.subsections ??= new NameMap()).claim(title, section);
    this.sections[depth] = first;
    if (first === section) return;
    const other = { ...first, message: "first opened here" };
    this.report.add(start, end, () => ({ ...duplicateSection(style, title), other }));
  }
}
