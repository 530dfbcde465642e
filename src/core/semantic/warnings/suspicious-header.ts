// `#` starts a comment in most formats, and a header in this one. No single sign tells which was
// meant, so they are weighed.
import type { Problem } from "../../diagnostics/diagnostic.js";
import type { Report } from "../../diagnostics/report.js";
import type { HeaderSyntax, Span } from "../../syntax/grammar.js";
import { isNextLine } from "../../text/line-counter.js";
import { unicodePattern } from "../../text/unicode-pattern.js";

/** How a header is written and placed. Each is false of a header in the canonical layout. */
interface HeaderLayout {
  /** No space follows the hashes. */
  isTight?: boolean;
  /** It stands right under a header that it leaves empty. */
  emptiesHeader?: boolean;
  /** That header has a space after its hashes, as in `# db` above `#debug`. */
  isUnderSpacedHeader?: boolean;
}

/** Each of these is enough: a to-do, an assignment, a rule of dashes, or a full stop of CJK. */
const SURE_SIGN = /^(?:TODO|FIXME|XXX|HACK)\b|^(?:todo|note):|=|^[-*#_~]{3}|\u3002$/;
const SENTENCE_WORD =
  /(?:^| )(?:the|this|that|these|is|are|was|be|has|if|when|will|should|must|may|can|not|you|we|it|see)(?: |$)/i;

/** Only these get a fix from `check --fix`. */
export const READS_AS_COMMENT: Problem = {
  code: "suspicious-header",
  message: "this line is read as a header, not as a comment",
  hint: "for a comment, write <!-- ... -->; for a header, give it an anchor: {#id}",
};

const MAY_BE_COMMENT: Problem = {
  ...READS_AS_COMMENT,
  message: "this line may be meant as a comment, but is read as a header",
};

export const CRAMPED: Problem = {
  code: "suspicious-header",
  message: "this line is read as a header, though other headers have a blank line above them",
  hint: "for a comment, write <!-- ... -->; for a header, put a blank line above it",
};

/** Follows a file's headers, since one may stand out from the others by its layout alone. */
export class SuspiciousHeaders {
  /** Where the latest entry ends. */
  entryEnd = -1;
  private previous: HeaderSyntax | undefined;
  private previousProblem: Problem | undefined;
  private readonly underEntry: HeaderSyntax[] = [];
  private readonly underEmptyHeader: HeaderSyntax[] = [];
  private readonly underBlankLine: HeaderSyntax[] = [];
  /** The latest comments on consecutive lines. A header's blank line stands above its comments. */
  private comments: Span = { start: -1, end: -1 };

  constructor(
    private readonly text: string,
    private readonly report: Report,
  ) {}

  noteComment(start: number, end: number): void {
    this.comments = { start: this.withComments(start), end };
  }

  check(header: HeaderSyntax): void {
    const { text, previous } = this;
    const { style, anchor, title, level, start, end } = header;
    const emptiesHeader =
      !!previous && previous.level >= level && isNextLine(text, previous.end, start);
    const layout = {
      isTight: isTight(header),
      emptiesHeader,
      isUnderSpacedHeader: emptiesHeader && !isTight(previous),
    };
    const isMeant = style !== "atx" || title === "" || anchor !== null || holdsMarkup(title);
    const problem = isMeant ? undefined : problemOf(title, layout);

    if (problem) this.report.add(start, end, problem);
    else if (!isMeant && isNextLine(text, this.entryEnd, start)) this.underEntry.push(header);
    else if (!isMeant && emptiesHeader && !this.previousProblem) this.underEmptyHeader.push(header);
    else if (!this.hasHabit && followsBlankLine(text, this.withComments(start)))
      this.underBlankLine.push(header);
    this.previous = header;
    this.previousProblem = problem;
  }

  /** Warns of the headers that lack a blank line, if the file has a habit of those. */
  finish(): void {
    const { underEntry, underEmptyHeader, hasHabit } = this;
    const cramped = underEntry.concat(hasHabit ? underEmptyHeader : []);
    if (!hasHabit && !this.hasOneException()) return;
    for (const { start, end } of cramped) this.report.add(start, end, CRAMPED);
  }

  /** Two headers below a blank line show the habit, so no more are looked for. */
  private get hasHabit(): boolean {
    return this.underBlankLine.length > 1;
  }

  /** `# Db` above the one spaced header is none, since `setValue` adds sections at the end. */
  private hasOneException(): boolean {
    const [cramped, another] = this.underEntry;
    const [spaced] = this.underBlankLine;
    if (!cramped || another || !spaced) return false;
    return cramped.start > spaced.start || /\W/.test(cramped.title);
  }

  private withComments(start: number): number {
    const { text, comments, entryEnd } = this;
    return comments.end > entryEnd && isNextLine(text, comments.end, start)
      ? comments.start
      : start;
  }
}

function problemOf(title: string, layout: HeaderLayout): Problem | undefined {
  // `#＃ Db` may be `## Db`, typed through an input method.
  if (title.startsWith("＃")) return MAY_BE_COMMENT;
  if (readsAsComment(title, layout)) return READS_AS_COMMENT;
  return mayBeComment(title, layout) ? MAY_BE_COMMENT : undefined;
}

function followsBlankLine(text: string, start: number): boolean {
  const blankLine = /(?<=(?:\n|\r(?!\n))[^\S\r\n]*[\r\n]\s*?)/y;
  blankLine.lastIndex = start;
  return blankLine.test(text);
}

/** Whether a title holds a comment or an anchor that went wrong. No `#` comment would. */
export function holdsMarkup(title: string): boolean {
  return title.includes("<!--") || anchorStartIn(title) >= 0;
}

/** Where a title holds `{#` or `<#`, or -1. */
export function anchorStartIn(title: string): number {
  return title.search(/[{<]#/);
}

function isTight({ titleStart, start, level }: HeaderSyntax): boolean {
  return titleStart === start + level;
}

/** The writers give such a title an anchor, so a change here changes what they write. */
export function readsAsComment(
  title: string,
  { isTight = false, emptiesHeader = false, isUnderSpacedHeader = false }: HeaderLayout = {},
): boolean {
  const text = title.slice(0, 400);
  if (SURE_SIGN.test(text)) return true;
  if (!/\s/.test(text))
    return emptiesHeader && ((isTight && isUnderSpacedHeader) || /[.:]$/.test(text));
  if (isTight) return true;

  // Short words stay in lower case in a title too, as in "Terms of Use".
  const words = text.split(/\s+/);
  const long = words.filter((word) => word.length > 3);
  const isProse = long.some(startsInLowerCase);
  const signs = [
    emptiesHeader,
    isProse,
    isProse && long.length > 4,
    /[.,:;!?]$/.test(text) && (isProse || words.length > 2),
    words.length > 2 && SENTENCE_WORD.test(text),
    startsInLowerCase(text) && / (?:for|to|in|on|by|with|from|as|at) /.test(text),
    // An entry that was commented out.
    /^[a-z]\S* (?:true|false|yes|no|on|off|\S*\/\S*)$/.test(text),
    emptiesHeader && !isProse && startsInLowerCase(text),
  ];
  return signs.filter(Boolean).length >= 2;
}

function startsInLowerCase(word: string): boolean {
  return word[0] !== word[0]!.toUpperCase();
}

/** As in `- item`, `blur: 30px`, `Use: a or b`, `Db  # note`, `Docs https://…` and `Db <<<<`. */
const COMMENT_SHAPE = /^[-*] |^[a-z]\S*: \S|: \S+ \S|\s\s#\s|\s\w+:\/\/|([^\w\s])\1{3}/;
const CASELESS_LETTER = "\\p{Lo}";
/** Words and a full stop, a script's own punctuation, or a long run in a script without spaces. */
const CASELESS_SENTENCE =
  "\\s.*\\p{STerm}$|(?![\\0-\\x7f])[\\p{STerm}،，；]|\\p{sc=Han}{12}|[\\p{Lo}\\p{M}]{40}";

/** Weaker signs, which hold in any language. */
function mayBeComment(title: string, { emptiesHeader }: HeaderLayout): boolean {
  if (/^\w+$/.test(title)) return false;
  const text = title.slice(0, 400);
  const words = text.split(/\s+/).length;
  if (words > (startsInLowerCase(text) ? 3 : 6)) return true;
  if (COMMENT_SHAPE.test(text) || (emptiesHeader && text.includes("://"))) return true;
  const has = (pattern: string): boolean => text.search(unicodePattern(pattern)) >= 0;
  return /[^ -~]/.test(text) && has(CASELESS_LETTER) && (words > 5 || has(CASELESS_SENTENCE));
}
