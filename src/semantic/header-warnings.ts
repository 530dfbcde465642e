import {
  duplicateSection,
  emptyTitle,
  malformedAnchor,
  suspiciousUnderline,
} from "../diagnostics/messages/warnings.js";
import type { Report } from "../diagnostics/report.js";
import type { HeaderSyntax } from "../syntax/listener.js";
import { checkTitleHabits } from "./foreign-syntax.js";
import { NameMap } from "./name-map.js";

/** A section, where it was first opened. */
interface Seen {
  start: number;
  end: number;
  subsections: NameMap<Seen> | undefined;
}

/** Warns of headers that most likely do not mean what their author thinks. */
export class HeaderWarnings {
  /** The open sections and the styles of their headers, by depth. The root is at 0. */
  private readonly open: Seen[] = [{ start: 0, end: 0, subsections: undefined }];
  private readonly styles: HeaderSyntax["style"][] = ["setext"];

  constructor(private readonly warnings: Report) {}

  check(header: HeaderSyntax, depth: number): void {
    const { warnings } = this;
    const { style, title, start, end } = header;
    const titleEnd = title.start + title.text.length;

    const section: Seen = { start, end, subsections: undefined };
    const siblings = (this.open[depth - 1]!.subsections ??= new NameMap());
    const first = siblings.claim(title.text, section);
    if (first !== section) this.reportReopened(header, first);
    this.open[depth] = first;
    this.styles[depth] = style;

    if (title.text === "") warnings.add(start, end, emptyTitle);
    if (style === "setext" && header.level === 2 && this.styles[depth - 1] === "atx") {
      warnings.add(start, end, suspiciousUnderline);
    }
    const bracket = title.text.search(/[{<]#/);
    if (bracket >= 0) warnings.add(title.start + bracket, titleEnd, malformedAnchor);
    checkTitleHabits(title, warnings);
  }

  private reportReopened(header: HeaderSyntax, { start, end }: Seen): void {
    this.warnings.add(header.start, header.end, () => ({
      ...duplicateSection(header.style, header.title.text),
      earlier: { message: "first opened here", start, end },
    }));
  }
}
