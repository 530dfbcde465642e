import type { Position } from "./position.js";
import { unicodePattern } from "./unicode-pattern.js";

/** Controls, halves of surrogate pairs, and characters that hide or reorder the text near them. */
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex
  /[\0-\x1f\x7f-\x9f\xad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ud800-\udfff]/gu;

const LONGEST_QUOTE = 120;

/** An escape as JSON would write it. */
function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** `text.replace` in slices, because V8 ends the process if one call has tens of millions of matches. */
export function replaceCharacters(
  text: string,
  characters: RegExp,
  replacement: (character: string) => string,
): string {
  const replace = (slice: string): string => slice.replace(characters, replacement);
  return text.length <= 8192 ? replace(text) : text.replace(/[^]{1,8192}/gu, replace);
}

/** Text that a terminal or a log shows as it is, on one line. */
export function visible(text: string): string {
  return replaceCharacters(text, UNPRINTABLE, escapeCharacter);
}

/** `visible`, for what is known to be short. */
function visibleName(name: string): string {
  return name.replace(UNPRINTABLE, escapeCharacter);
}

/** The text with an escape for all that is not plain ASCII, to tell it from one that looks alike. */
export function spelledOut(text: string): string {
  return text.replace(/[^ -~]/g, escapeCharacter);
}

/** Whether two texts differ only where nobody can see it, as `é` does from `e` with an accent. */
export function looksAlike(a: string, b: string): boolean {
  return a !== b && appearanceOf(a) === appearanceOf(b);
}

/** The same for all texts that look alike. */
export function appearanceOf(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  const shown = (character: string): string => (/[^\S\ufeff]/.test(character) ? " " : "");
  return replaceCharacters(text, unicodePattern("\\p{DI}|[^\\S ]"), shown)
    .normalize()
    .replace(/[\u2010\u2011]/g, "-");
}

/** A key or title for a message. In `key=value`, a habit from elsewhere, the key holds a value. */
export function quote(name: string): string {
  const equals = name.indexOf("=");
  const length = Math.min(LONGEST_QUOTE, equals < 0 ? Infinity : equals + 1);
  return `"${visibleName(name.slice(0, length))}${name.length > length ? "…" : ""}"`;
}

/** `config.md:7:1`, or as much of it as is known. */
export function placeName(filename: string | undefined, position: Position | undefined): string {
  const parts = filename === undefined ? [] : [visibleName(filename)];
  if (position) parts.push(`${position.start.line}:${position.start.column}`);
  return parts.join(":");
}
