// Characters that cannot be seen. Real text needs some of them, so it matters where they stand.
import type { Report } from "../../diagnostics/report.js";
import type { EntrySyntax, HeaderSyntax, Span } from "../../syntax/grammar.js";
import { unicodePattern } from "../../text/unicode-pattern.js";

/** The "gap" is the whitespace between a key and its value. */
export type Part = "key" | "title" | "value" | "gap";

/** A whole sequence, such as one that sets a colour, a character set or the window's title. */
const TERMINAL_CODE = "\\x1b(?:\\[[0-?]*[@-~]|[()][0-Z]|\\][^\\x07\\x1b]*(?:\\x07|\\x1b\\\\))";
const MISREAD_BOM = "ï»¿";
const LINE_BREAK = "[\\v\\f\\x85\\u2028\\u2029]";
/** What no text needs. A NUL is an error already. */
const DAMAGE = `${TERMINAL_CODE}|${MISREAD_BOM}|${LINE_BREAK}|[^\\P{Cc}\\0\\t]|[\\p{Cs}\\ufffd]`;
const ZERO_WIDTH = "[\\p{DI}\\u2800\\ufff9-\\ufffc]";
const ODD_SPACE = "[^\\P{Zs} ]";

const NON_ASCII_LETTER = "(?![\\0-\\x7f])[\\p{L}\\p{M}]";
/** What is part of an emoji or of a word's spelling, and the space of Chinese and Japanese. */
const NEEDED = [
  "(?<=[^\\0-\\x7f\\p{DI}])\\p{VS}|\\ufe0f(?=\\u20e3)",
  "(?<=\\p{ExtPict}[\\p{EMod}\\ufe0f]?)\\u200d(?=\\p{ExtPict})",
  "(?<=\\u{1f3f4})[\\u{e0020}-\\u{e007e}]{1,16}\\u{e007f}",
  `(?<=${NON_ASCII_LETTER})[\\u200c\\u200d](?=${NON_ASCII_LETTER})`,
  `(?<=${NON_ASCII_LETTER})\\u3000|\\u3000(?=${NON_ASCII_LETTER})`,
].join("|");

/** The first group is what a name may hold, and the second what nothing may. */
const INVISIBLE = `(${NEEDED})|(${DAMAGE})|${ZERO_WIDTH}|${ODD_SPACE}`;
/** A quick test for all of the above. Most texts fail it, and need not compile Unicode's classes. */
export const MAY_BE_INVISIBLE =
  // eslint-disable-next-line no-control-regex, no-misleading-character-class
  /[\x01-\b\v\f\x0e-\x1f\x7f-\xa0\xad\xbf\u034f\u061c\u115f\u1160\u1680\u17b4\u17b5\u180b-\u180f\u2000-\u200f\u2028-\u202f\u205f-\u206f\u2800\u3000\u3164\ufe00-\ufe0f\ufeff\uffa0\ufff0-\ufffd\ud800-\udfff]/;

/** The characters of one part of a line that should not be there. */
export function* strayCharacters(text: string, part: Part): Generator<RegExpExecArray> {
  if (!MAY_BE_INVISIBLE.test(text)) return;
  // Text in another script has joiners, direction marks and spaces of its own.
  const isOtherScript = part === "value" && !isAsciiOtherwise(text);
  for (const match of text.matchAll(unicodePattern(INVISIBLE))) {
    const [character, needed, damage] = match;
    if (needed || (isOtherScript && !damage)) continue;
    if (part !== "gap" || !isOddSpace(character)) yield match;
  }
}

/** Whether all that can be seen of a text is ASCII. */
export function isAsciiOtherwise(text: string): boolean {
  for (const match of text.matchAll(unicodePattern(`${INVISIBLE}|([^\\0-\\x7f])`))) {
    if (match[3]) return false;
  }
  return true;
}

export function isOddSpace(character: string): boolean {
  return character.search(unicodePattern(ODD_SPACE)) === 0;
}

export function isLineBreak(character: string): boolean {
  return character.search(unicodePattern(LINE_BREAK)) === 0;
}

/** The parts of a node that are looked at. A fenced value is taken as meant. */
function partsOf(node: EntrySyntax | HeaderSyntax): (Span & { part: Part })[] {
  if (node.type === "header")
    return [{ part: "title", start: node.titleStart, end: node.titleStart + node.title.length }];
  const key = { part: "key", start: node.start, end: node.start + node.key.length } as const;
  if (node.fence) return [key];
  const valueStart = node.end - node.value.length;
  return [
    key,
    { part: "gap", start: key.end, end: valueStart },
    { part: "value", start: valueStart, end: node.end },
  ];
}

/** One warning for each part, at its first stray character. */
export function checkInvisible(
  node: EntrySyntax | HeaderSyntax,
  text: string,
  report: Report,
): void {
  for (const { part, start, end } of partsOf(node)) {
    const [match] = strayCharacters(text.slice(start, end), part);
    if (!match) continue;
    const { 0: character, index } = match;
    const remedy = isOddSpace(character) ? "type a plain space instead" : "remove it";
    report.add(start + index, start + index + character.length, () => ({
      code: "invisible-character",
      message: `${nameOf(character)} ${part === "gap" ? "ends the key here" : `is read as part of the ${part}`}`,
      hint: part === "value" ? `${remedy}; if it is meant, put the value in a fence` : remedy,
    }));
  }
}

/** The first pattern that matches gives the name. */
const NAMES: [pattern: string, name: string][] = [
  [TERMINAL_CODE, "a terminal's escape code"],
  [MISREAD_BOM, "a byte-order mark in the wrong encoding"],
  [LINE_BREAK, "a line separator"],
  ["\\x1a", "an end-of-file mark, Ctrl-Z"],
  ["\\p{Cc}", "a control character"],
  ["\\p{Cs}", "half of a surrogate pair"],
  ["\\ufffd", "a replacement character"],
  ["[\\xa0\\u2007\\u202f]", "a no-break space"],
  [ODD_SPACE, "an unusual space"],
  ["\\xad", "a soft hyphen"],
  ["\\u200b", "a zero-width space"],
  ["\\u200c", "a zero-width non-joiner"],
  ["\\u200d", "a zero-width joiner"],
  ["\\u2060", "a word joiner"],
  ["\\ufeff", "a byte-order mark"],
  ["\\p{Bidi_C}", "a direction mark"],
  ["\\p{VS}", "a variation selector"],
];

function nameOf(character: string): string {
  const known = NAMES.find(([pattern]) => character.search(unicodePattern(pattern)) === 0);
  const codePoint = character === MISREAD_BOM ? 0xfeff : character.codePointAt(0)!;
  const number = codePoint.toString(16).toUpperCase().padStart(4, "0");
  return `${known?.[1] ?? "an invisible character"} (U+${number})`;
}
