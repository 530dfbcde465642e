// What a line of each kind of `foreign-syntax` looks like. The tables are functions, so that a program
// that asks for no warnings does not wait for them as it starts.
import { C_COMMENT, MANGLED_COMMENT } from "./foreign-blocks.js";
import type { ForeignKind } from "./foreign-kinds.js";

export interface Line {
  key: string;
  value: string;
}

/** A rule applies to a line if each of its patterns matches, and its `when` holds. */
export interface Rule {
  kind: ForeignKind;
  key?: RegExp;
  value?: RegExp;
  when?: (line: Line) => boolean;
  /** The warning covers the rest of the line, and not the match alone. */
  toEnd?: true;
  /** The match opens a block, which a line that matches this closes. */
  closing?: RegExp;
}

/** The `]` that ends `[section]`: last on its line, but for a comment. */
export const SECTION_END = /]($|\s*[;#])/;
/** The `#` of a trailing comment. It stands apart, unlike those of `#f00` and `C#`. */
export const HASH_COMMENT = /#(?<!\S#)\s/;
const HTML_COMMENT = /<(?<!\S<)!--/;
const BULLET = /^[-*]$/;
/** Unicode's quotation marks, but for the two of ASCII. */
const QUOTATION_MARK = "[«»‘-‟‹›⹂「-』〝-〟﹁-﹄＂＇｢｣]";

/** These come first, since the other rules would take what follows for a key and a value. */
export function lineRules(): Rule[] {
  return [
    {
      kind: "blockComment",
      key: /^\/\*+/,
      when: ({ key, value }) => `${key} ${value}`.search(C_COMMENT.opening) === 0,
      closing: C_COMMENT.closing,
    },
    {
      kind: "mangledComment",
      key: new RegExp(`^${MANGLED_COMMENT.opening.source}`),
      closing: MANGLED_COMMENT.closing,
    },
    {
      kind: "likelyComment",
      key: /^(?:--+|[–—]+|%+|!|；+|／／+)$/,
      when: ({ value }) => value !== "",
    },
    { kind: "wideMarkup", key: /^(?:[＃﹟]+|[＝－–—]{2,}$|[｀～]{3,})/ },
    // In `url：http://a/?b=c`, the first sign is the one that ends the key.
    { kind: "wideSignInKey", key: /[：﹕＝﹦](?<=^[^=]+.)/ },
  ];
}

/** The writers put a value in a fence to avoid these, so a change here changes what they write. */
export function avoidedRules(): Rule[] {
  return [
    { kind: "lineComment", key: /^(?:\/\/|;)/, toEnd: true },
    { kind: "listItem", key: BULLET, when: isBulletLine },
    {
      kind: "brackets",
      key: /^\[/,
      when: ({ key, value }) => SECTION_END.test(`${key} ${value}`.trim()),
      toEnd: true,
    },
    { kind: "equalsInKey", key: /=/, when: ({ key }) => !key.startsWith("=") },
    { kind: "colon", key: /:$/ },
    { kind: "equalsInValue", key: /^export$/, value: /=(?<=^[\w .-]*=)/ },
    { kind: "equalsInValue", value: /^=(?!\S)/ },
    { kind: "quotes", value: /^["']/, when: ({ value }) => isQuoted(value), toEnd: true },
    { kind: "noteInValue", value: HASH_COMMENT, toEnd: true },
    {
      kind: "noteInValue",
      value: HTML_COMMENT,
      when: ({ value }) => value.endsWith("-->"),
      toEnd: true,
    },
    { kind: "commentEnd", value: /-->$/, when: ({ value }) => endsUnopenedComment(value) },
  ];
}

export function signRules(): Rule[] {
  return [
    // `:80` is an address, and a sign alone may well be the value.
    { kind: "signInValue", value: /^(?:(?::=?|=>)(?=\s)|[：﹕＝﹦](?=.))/ },
    {
      kind: "typographicQuotes",
      value: new RegExp(`^(?:["']|${QUOTATION_MARK})`),
      when: ({ value }) => isInTypographicQuotes(value),
      toEnd: true,
    },
    { kind: "brace", key: /\{$/, when: ({ value }) => value === "", closing: /^\}/ },
    { kind: "brace", value: /\{$/, closing: /^\}/ },
    // One ASCII word, unlike a sentence, the list `a;b;` or the entity `&amp;`.
    {
      kind: "semicolon",
      value: /[;；]$/,
      when: ({ key, value }) => /^[\w.-]+ [!-%'-:<-~]+[;；]$/.test(`${key} ${value}`),
    },
  ];
}

/** Comments at the end of a value or a title. */
export function noteRules(): Rule[] {
  return [
    // `//cdn.example/x` is an address, and `a ; b ; c` a list.
    { value: /\/(?<![^ \t]\/)\/+(?:\s|(?<=\s\/+)[^\s./:]+(?!\S))/ },
    {
      value: /;(?<![^ \t];);*[\s\w\x80-\uffff]/,
      when: ({ value }: Line) => !/;[^;]+;/.test(value),
    },
    // After other text in Japanese, `＃タグ` is a hashtag.
    { value: /[＃；](?<!\S.)./, when: ({ value }: Line) => /^[ -~]*[＃；]|＃\s/.test(value) },
    { value: C_COMMENT.opening, when: ({ value }: Line) => value.endsWith("*/") },
    {
      value: MANGLED_COMMENT.opening,
      when: ({ value }: Line) => MANGLED_COMMENT.closing.test(value),
    },
  ].map((rule) => ({ ...rule, kind: "likelyNoteInValue", toEnd: true }));
}

export function isBulletLine({ key, value }: Line): boolean {
  return BULLET.test(key) && value !== "";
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

/** Languages pair their quotation marks in many ways, and an editor may replace only one of two. */
function isInTypographicQuotes(value: string): boolean {
  const ends = new RegExp(`^(?:${QUOTATION_MARK}["']|.${QUOTATION_MARK})$`);
  const first = value[0]!;
  return value.length > 1 && ends.test(first + value.at(-1)) && !value.slice(1, -1).includes(first);
}

/** Where the `<!-- -->` starts that a text ends with, or -1. */
export function commentIn(text: string): number {
  return text.endsWith("-->") ? text.search(HTML_COMMENT) : -1;
}

/** Comments do not nest, so commenting out lines that hold one leaves `host a -->` behind. */
function endsUnopenedComment(value: string): boolean {
  if (!value.endsWith("-->")) return false;
  const before = value.slice(0, -"-->".length);
  return before.lastIndexOf("<!--") <= before.lastIndexOf("-->");
}
