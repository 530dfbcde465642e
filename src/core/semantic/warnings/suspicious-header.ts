// `#` starts a comment in most formats, and a header in this one. No single sign tells which was
// meant, so they are weighed.
import type { Report } from "../../diagnostics/report.js";
import type { HeaderSyntax } from "../../syntax/grammar.js";
import { isNextLine } from "../../text/line-counter.js";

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

export function checkSuspiciousHeader(
  header: HeaderSyntax,
  previous: HeaderSyntax | undefined,
  text: string,
  report: Report,
): void {
  const { style, anchor, title, level, start, end } = header;
  if (style !== "atx" || title === "" || anchor !== null || holdsMarkup(title)) return;
  const emptiesHeader =
    !!previous && previous.level >= level && isNextLine(text, previous.end, start);
  const layout = {
    isTight: isTight(header),
    emptiesHeader,
    isUnderSpacedHeader: emptiesHeader && !isTight(previous),
  };
  if (!readsAsComment(title, layout)) return;
  report.add(start, end, {
    code: "suspicious-header",
    message: "this line is read as a header, not as a comment",
    hint: "for a comment, write <!-- ... -->; for a header, give it an anchor: {#id}",
  });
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

/** Whether a title most likely was meant as a comment. */
export function readsAsComment(
  title: string,
  { isTight = false, emptiesHeader = false, isUnderSpacedHeader = false }: HeaderLayout = {},
): boolean {
  const text = title.slice(0, 400);
  if (SURE_SIGN.test(text)) return true;
  const words = text.split(/\s+/);
  if (words.length === 1)
    return emptiesHeader && ((isTight && isUnderSpacedHeader) || /[.:]$/.test(text));
  if (isTight) return true;

  // Short words stay in lower case in a title too, as in "Terms of Use".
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
