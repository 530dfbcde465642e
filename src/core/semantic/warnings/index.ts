import type { Problem } from "../../diagnostics/diagnostic.js";
import type { Report } from "../../diagnostics/report.js";
import { once } from "../../prelude.js";
import type { CommentSyntax, EntrySyntax, HeaderSyntax, Span } from "../../syntax/grammar.js";
import { appearanceOf } from "../../text/quote.js";
import { quoteName } from "../../text/secret-names.js";
import { NameMap } from "../name-map.js";
import { OpenBlocks } from "./foreign-blocks.js";
import { allRules, checkForeignEntry, checkForeignTitle, prefilterOf } from "./foreign-syntax.js";
import { checkInvisible, MAY_BE_INVISIBLE, type Part } from "./invisible.js";
import { anchorStartIn, SuspiciousHeaders } from "./suspicious-header.js";

/** A section, with the range of the header that first opened it. */
interface OpenedSection extends Span {
  subsections: NameMap<OpenedSection> | undefined;
  /** Where its names that are not ASCII first stand, by how they look. */
  appearances?: NameMap<Span>;
}

const NOT_ASCII = /[^ -~]/;
/** Letters and digits of most scripts, spaces, and punctuation that no check looks for. */
const HARMLESS =
  "[\\w .,\\-\xc0-\u034e\u0370-\u061b\u061d-\u10ff\u3001\u3002\u3041-\u30ff\u3400-\ud7a3\uff0c]*";
/** Most lines are like `name 東京` or `url https://a.example/b`, and need none of the checks. */
const PLAIN_LINE = `\\w[\\w.-]*(?: ${HARMLESS}(?:(?:(?<=\\S)[:/]|/(?![/*]))${HARMLESS}){0,16})?`;

const prefilter = /* @__PURE__ */ once(() =>
  prefilterOf(allRules(), [NOT_ASCII], [MAY_BE_INVISIBLE]),
);

/** Warns of lines that most likely do not mean what their author thinks. */
export class Warnings {
  /** The open sections and their latest headers, by depth. The root is at 0, and has no header. */
  private readonly sections: OpenedSection[] = [{ start: 0, end: 0, subsections: undefined }];
  private readonly headers: HeaderSyntax[] = [];
  private readonly suspiciousHeaders: SuspiciousHeaders;
  private readonly blocks: OpenBlocks;
  private readonly plainLine = new RegExp(PLAIN_LINE, "y");

  constructor(
    private readonly text: string,
    private readonly report: Report,
  ) {
    this.suspiciousHeaders = new SuspiciousHeaders(text, report);
    this.blocks = new OpenBlocks(text, report);
  }

  /** Call it after the last node. */
  finish(): Report {
    this.suspiciousHeaders.finish();
    this.blocks.finish();
    return this.report;
  }

  checkEntry(entry: EntrySyntax, depth: number): void {
    this.suspiciousHeaders.entryEnd = entry.end;
    if (this.isSuspect(entry)) {
      checkInvisible(entry, this.text, this.report);
      this.checkAppearance(entry.key, entry.start, "key", this.sections[depth]!);
      checkForeignEntry(entry, this.blocks, this.report);
    }
    if (!entry.fence) this.blocks.closeAt(entry);
  }

  /** A comment that lacks its `-->` runs on to the end of the next one, and hides all between. */
  checkComment({ start, end, closed }: CommentSyntax): void {
    this.suspiciousHeaders.noteComment(start, end);
    if (!closed) return;
    let opening = { start, end: start + "<!--".length };
    for (const match of this.text.slice(start, end).matchAll(/[\r\n][^\S\r\n]*<!--/g)) {
      const other = { ...opening, message: "this one is still open" };
      const after = start + match.index + match[0].length;
      opening = { start: after - "<!--".length, end: after };
      this.report.add(opening.start, opening.end, {
        code: "suspicious-comment",
        message: "this comment starts within another, so all that is between them is a comment too",
        hint: 'end the earlier one with "-->"; comments do not nest',
        other,
      });
    }
  }

  checkHeader(header: HeaderSyntax, depth: number): void {
    const { report, headers } = this;
    const { style, title, start, end } = header;
    this.suspiciousHeaders.check(header);
    this.checkDuplicateSection(header, depth);
    if (title === "") report.add(start, end, EMPTY_TITLE);
    // Someone who writes `# Title` most likely means dashes as a divider, not as an underline.
    if (style === "setext" && headers[depth - 1]?.style === "atx")
      report.add(start, end, SUSPICIOUS_UNDERLINE);
    if (!/^\w*$/.test(title)) this.checkTitle(header, depth);
    this.blocks.closeAt(header);
    headers[depth] = header;
  }

  private checkTitle(header: HeaderSyntax, depth: number): void {
    const { report } = this;
    const { title, titleStart } = header;
    const anchor = anchorStartIn(title);
    if (anchor >= 0) report.add(titleStart + anchor, titleStart + title.length, MALFORMED_ANCHOR);
    if (prefilter().value.test(title)) {
      checkInvisible(header, this.text, report);
      checkForeignTitle(header, report);
    }
    this.checkAppearance(title, titleStart, "title", this.sections[depth - 1]!);
  }

  private isSuspect({ key, value, fence, start, end }: EntrySyntax): boolean {
    const keyEnd = start + key.length;
    const lineEnd = fence ? keyEnd : end;
    this.plainLine.lastIndex = start;
    if (this.plainLine.test(this.text) && this.plainLine.lastIndex >= lineEnd) return false;
    if (prefilter().key.test(key)) return true;
    if (fence) return false;
    if (prefilter().value.test(value)) return true;
    return MAY_BE_INVISIBLE.test(this.text.slice(keyEnd, end - value.length));
  }

  private checkAppearance(name: string, start: number, part: Part, section: OpenedSection): void {
    // Normalising can take quadratic time, and no limit bounds a title.
    if (name.length > 400 || !NOT_ASCII.test(name)) return;
    const span = { start, end: start + name.length };
    const first = (section.appearances ??= new NameMap()).claim(part + appearanceOf(name), span);
    if (first === span || this.text.slice(first.start, first.end) === name) return;
    this.report.add(span.start, span.end, {
      code: "invisible-character",
      message: `this ${part} looks like an earlier one, but has other characters`,
      hint: "spell both in the same way, or rename one",
      other: { ...first, message: "the earlier one" },
    });
  }

  private checkDuplicateSection({ style, title, start, end }: HeaderSyntax, depth: number): void {
    const section: OpenedSection = { start, end, subsections: undefined };
    const first = (this.sections[depth - 1]!.subsections ??= new NameMap()).claim(title, section);
    this.sections[depth] = first;
    if (first === section) return;
    this.report.add(start, end, () => ({
      code: "duplicate-section",
      // Above an underline, the title may be an entry, value and all.
      message: `${style === "atx" ? `the section ${quoteName(title)}` : "this section"} is opened again, and its entries join the earlier ones`,
      hint: "move the entries under the first header, or rename this one",
      other: { ...first, message: "first opened here" },
    }));
  }
}

const EMPTY_TITLE: Problem = {
  code: "empty-title",
  message: "this header has no title, so its name is the empty string",
  hint: "give it a title; for a comment, write <!-- ... -->",
};

const SUSPICIOUS_UNDERLINE: Problem = {
  code: "suspicious-underline",
  message: "the dashes below this line make it a header, not an entry",
  hint: 'for a divider, put a blank line above the dashes; for a header, write "## Title"',
};

const MALFORMED_ANCHOR: Problem = {
  code: "malformed-anchor",
  message: "this is not an anchor, so it is read as part of the title",
  hint: "write {#id} last on the line, after a space, with no space or bracket in the id",
};
