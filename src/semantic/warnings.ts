import {
  duplicateSection,
  emptyTitle,
  foreignSyntax,
  malformedAnchor,
  suspiciousHeader,
  suspiciousUnderline,
} from "../diagnostics/messages/warnings.js";
import type { Report } from "../diagnostics/report.js";
import type { EntrySyntax, HeaderSyntax, Span } from "../syntax/grammar.js";
import { isNextLine } from "../text/line-counter.js";
import { commentIn, habitOf } from "./foreign-syntax.js";
import { NameMap } from "./name-map.js";
import { readsAsComment } from "./suspicious-header.js";

/** A section, where it was first opened. */
interface Seen extends Span {
  subsections: NameMap<Seen> | undefined;
}

/** Warns of lines that most likely do not mean what their author thinks. */
export class Warnings {
  /** The open sections and the styles of their headers, by depth. The root is at 0. */
  private readonly open: Seen[] = [{ start: 0, end: 0, subsections: undefined }];
  private readonly styles: HeaderSyntax["style"][] = ["setext"];
  private previous: HeaderSyntax | undefined;
  /** `[section]` lines less headers in use. Above 0 the file is INI, where `#` starts a comment. */
  private bracketLines = 0;
  /** The headers since the last entry that drew no suspicion. */
  private unused: HeaderSyntax[] = [];

  constructor(
    private readonly text: string,
    private readonly report: Report,
  ) {}

  checkEntry(entry: EntrySyntax): void {
    const { key, start } = entry;
    const line = entry.fence ? { key, value: "", start, end: start + key.length } : entry;
    const shown = habitOf(line, this.bracketLines > 0);
    if (shown) this.report.add(shown.start, shown.end, () => foreignSyntax(shown.habit));
    if (shown?.habit === "brackets") this.bracketLines++;
    // An entry in this format's own style shows that the file is no INI.
    else if (!shown && line.value && this.bracketLines > 0) this.bracketLines = 0;
    else if (this.bracketLines <= 0 && this.unused.length > 0) this.bracketLines--;
    this.settle();
  }

  /** Decides on the headers that waited for the line after them. The end of the text does too. */
  settle(): Report {
    const { report, unused } = this;
    if (this.bracketLines > 0)
      for (const { start, end } of unused) report.add(start, end, suspiciousHeader);
    if (unused.length > 0) this.unused = [];
    return report;
  }

  checkHeader(header: HeaderSyntax, depth: number): void {
    const { report } = this;
    const { style, title, titleStart, start, end } = header;
    const section: Seen = { start, end, subsections: undefined };
    const first = (this.open[depth - 1]!.subsections ??= new NameMap()).claim(title, section);
    // An anchor, even one that went wrong, or a comment in the title shows that a header is meant.
    const mayBeComment = style === "atx" && header.anchor === null && !/<!--|[{<]#/.test(title);
    const isComment = mayBeComment && title !== "" && this.isComment(header);
    this.open[depth] = first;
    this.styles[depth] = style;
    this.previous = header;

    if (isComment) report.add(start, end, suspiciousHeader);
    else if (mayBeComment) this.unused.push(header);
    if (first !== section) {
      const other = { ...first, message: "first opened here" };
      report.add(start, end, () => ({ ...duplicateSection(style, title), other }));
    }
    if (title === "") report.add(start, end, emptyTitle);
    if (style === "setext" && header.level === 2 && this.styles[depth - 1] === "atx") {
      report.add(start, end, suspiciousUnderline);
    }
    const titleEnd = titleStart + title.length;
    const bracket = title.search(/[{<]#/);
    if (bracket >= 0) report.add(titleStart + bracket, titleEnd, malformedAnchor);
    const note = commentIn(title);
    if (note >= 0) report.add(titleStart + note, titleEnd, () => foreignSyntax("noteInTitle"));
  }

  private isComment(header: HeaderSyntax): boolean {
    const { previous } = this;
    const emptiesHeader =
      !!previous &&
      previous.level >= header.level &&
      isNextLine(this.text, previous.end, header.start);
    return readsAsComment(header.title, {
      isTight: isTight(header),
      emptiesHeader,
      isUnderSpacedHeader: emptiesHeader && !isTight(previous),
    });
  }
}

function isTight({ titleStart, start, level }: HeaderSyntax): boolean {
  return titleStart === start + level;
}
