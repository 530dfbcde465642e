import type { Problem } from "../../diagnostics/diagnostic.js";
import type { Report } from "../../diagnostics/report.js";
import type { EntrySyntax, HeaderSyntax, Span } from "../../syntax/grammar.js";

/** Another format's syntax, and the part of the line that shows it. */
export interface ForeignSyntaxMatch extends Span {
  kind: ForeignSyntaxKind;
}

/** The line of an entry's key. */
export interface EntryLine extends Span {
  key: string;
  value: string;
}

/** Each kind has one of these and most entries have none, so they are tried first. */
const SUSPECT_KEY = /^[[/;*-]|=|:$|^export$/;
const SUSPECT_VALUE = /^["'=]|[#<>]/;

/** The `]` that ends `[section]`: last on its line, but for a comment. */
export const SECTION_END = /]($|\s*[;#])/;
/** The `#` of a trailing comment. It stands apart, unlike those of `#f00` and `C#`. */
export const HASH_COMMENT = /(?<!\S)#\s/;

export function checkForeignEntry(entry: EntrySyntax, report: Report): void {
  const match = findForeignSyntax(entry.fence ? lineAboveFence(entry.key, entry.start) : entry);
  if (match) report.add(match.start, match.end, foreignSyntax(match.kind));
}

export function checkForeignTitle({ title, titleStart }: HeaderSyntax, report: Report): void {
  const index = commentIn(title);
  if (index < 0) return;
  report.add(titleStart + index, titleStart + title.length, foreignSyntax("noteInTitle"));
}

/** A fenced value is taken as meant, so only its key is looked at. */
export function lineAboveFence(key: string, start: number): EntryLine {
  return { key, value: "", start, end: start + key.length };
}

/** The first kind of foreign syntax that a line shows. */
export function findForeignSyntax(line: EntryLine): ForeignSyntaxMatch | undefined {
  const { key, value, start, end } = line;
  if (!SUSPECT_KEY.test(key) && !SUSPECT_VALUE.test(value)) return undefined;
  const valueStart = end - value.length;
  const sign = (kind: ForeignSyntaxKind, at: number): ForeignSyntaxMatch => ({
    kind,
    start: at,
    end: at + 1,
  });

  if (key.startsWith("//") || key.startsWith(";")) return { kind: "lineComment", start, end };
  if (isBulletLine(key, value)) return sign("listItem", start);
  if (key.startsWith("[") && SECTION_END.test(`${key} ${value}`.trim())) {
    return { kind: "brackets", start, end };
  }
  if (key.indexOf("=") > 0) return sign("equalsInKey", start + key.indexOf("="));
  if (key.endsWith(":")) return sign("colon", start + key.length - 1);
  const assignment = key === "export" ? /^[\w .-]*=/ : /^=(\s|$)/;
  if (assignment.test(value)) return sign("equalsInValue", valueStart + value.indexOf("="));
  if (isQuoted(value)) return { kind: "quotes", start: valueStart, end };

  const hash = value.search(HASH_COMMENT);
  const note = hash >= 0 ? hash : commentIn(value);
  if (note >= 0) return { kind: "noteInValue", start: valueStart + note, end };
  if (endsUnopenedComment(value)) return { kind: "commentEnd", start: end - "-->".length, end };
  return undefined;
}

export function isBulletLine(key: string, value: string): boolean {
  return (key === "-" || key === "*") && value !== "";
}

/** Whether a text is one quoted string, as `"a"` is and `"a" or "b"` is not. */
export function isQuoted(text: string): boolean {
  return quotedLength(text) === text.length;
}

/** The length of the quoted string that a text starts with, or -1. */
export function quotedLength(text: string): number {
  const quote = text[0];
  if (quote !== '"' && quote !== "'") return -1;
  let end = text.indexOf(quote, 1);
  // A backslash escapes a quote, unless it is the last, as in "C:\".
  while (text[end - 1] === "\\" && text.includes(quote, end + 1))
    end = text.indexOf(quote, end + 1);
  return end < 0 ? -1 : end + 1;
}

/** Where the `<!-- -->` starts that a text ends with, or -1. */
export function commentIn(text: string): number {
  return text.endsWith("-->") ? text.search(/(?<!\S)<!--/) : -1;
}

/** Comments do not nest, so commenting out lines that hold one leaves `host a -->` behind. */
function endsUnopenedComment(value: string): boolean {
  if (!value.endsWith("-->")) return false;
  const before = value.slice(0, -"-->".length);
  return before.lastIndexOf("<!--") <= before.lastIndexOf("-->");
}

const AS_ENTRY = 'write "key value", with only a space between them';

const AS_COMMENT = "write <!-- ... --> on a line of its own";

const FOREIGN_SYNTAX = {
  equalsInValue: ['the "=" is read as part of the value', AS_ENTRY],
  equalsInKey: ['the "=" and what follows it are read as part of the key', AS_ENTRY],
  colon: ['the ":" is read as part of the key', AS_ENTRY],
  brackets: ["this line is read as an entry, not as a section", 'write "# Title"'],
  lineComment: ["this line is read as an entry, not as a comment", AS_COMMENT],
  listItem: [
    "the bullet is read as a key, not as a list item",
    "put the items in a fence, one on each line",
  ],
  quotes: [
    "the quotes are read as part of the value",
    "remove them; if they belong to the value, put the value in a fence",
  ],
  noteInValue: [
    "this is read as part of the value, not as a comment",
    `${AS_COMMENT}; if it belongs to the value, put the value in a fence`,
  ],
  commentEnd: [
    'the "-->" closes no comment, so it is read as part of the value',
    "remove it, or start the line with <!--; if it belongs to the value, put the value in a fence",
  ],
  noteInTitle: ["this is read as part of the title, not as a comment", AS_COMMENT],
} as const;

type ForeignSyntaxKind = keyof typeof FOREIGN_SYNTAX;

function foreignSyntax(kind: ForeignSyntaxKind): Problem {
  const [message, hint] = FOREIGN_SYNTAX[kind];
  return { code: "foreign-syntax", message, hint };
}
