// One rule: a word of a message is hidden if it also stands in a value, unless it is public. Public
// are the schema's own words, the names of keys, and the plain wording that all messages are made of.
import { unicodePattern } from "../text/unicode-pattern.js";
import { visible } from "../text/quote.js";

/** What a message may be quoting, in lower case. */
export interface Suspects {
  /** The values that the message is about. Any part of them is hidden. */
  near: string[];
  /** All values. Those of other keys are recognised only whole. */
  all: ReadonlySet<string>;
  /** The lengths that those have. */
  lengths: ReadonlySet<number>;
  isPublic: (word: string) => boolean;
}

const HIDDEN = "[value]";
const LONGEST_READ = 1000;
const LONGEST_REASON = 500;
/** A shorter word counts only where it stands alone, or `e` would ruin every message. */
const TELLING = 4;
const WORD = "\\d+(?:\\.\\d+)?(?![\\p{L}\\p{N}])|[\\p{L}\\p{N}]+";

// prettier-ignore
const WORDING = new Set([
  "a", "an", "and", "are", "as", "at", "be", "but", "by", "for", "from", "have", "if", "in", "is",
  "it", "must", "no", "not", "of", "on", "one", "or", "than", "the", "this", "to", "too", "was",
  "when", "with", "yes", "off", "true", "false", "null", "undefined", "nan", "expected", "received",
  "required", "invalid", "valid", "missing", "input", "value", "option", "type", "key", "big",
  "small", "least", "most", "more", "less", "characters", "items", "string", "number", "integer",
  "boolean", "array", "object", "address", "format",
]);

/** A transform can make a value unrecognisable, but a library still says that it is the input. */
const QUOTED_INPUT = /(?:[,:]? (?:but )?(?:received|actual|got)| \(was) (?=["'`{[\d-])[^]*/i;
const EXPECTED = /^(?:Invalid [a-z ]+[.:] )?Expected /;
/** An error that was thrown is in nobody's words, and mostly quotes what it choked on. */
const THROWN = /\((?:was [^(]*?)?(\w*Error): [^]*/;

/** A schema's message, on one line, without the values that it may quote. */
export function redact(message: string, given: Suspects): string {
  // `Expected "info", received "INFO"` says itself which part is the input, and the rest may stay.
  const suspects =
    EXPECTED.test(message) && QUOTED_INPUT.test(message) ? withoutNear(given) : given;
  let text = message.replace(THROWN, "($1)").replace(QUOTED_INPUT, "");
  for (const value of suspects.near.toSorted((a, b) => b.length - a.length)) {
    if (!suspects.isPublic(value) && !WORDING.has(value)) text = hideCopies(value, text);
  }
  const pieces = text.slice(0, LONGEST_READ).split(HIDDEN);
  text = pieces.map((piece) => hideWords(hideWholes(piece, suspects), suspects)).join(HIDDEN);
  text = text.replace(/\[value\](?:[^\s"'`,]{0,3}?\[value\])+/g, HIDDEN).replace(/\s+/g, " ");
  return visible(text.slice(0, LONGEST_REASON));
}

function withoutNear(suspects: Suspects): Suspects {
  const { near, isPublic } = suspects;
  return { ...suspects, near: [], isPublic: (word) => isPublic(word) || near.at(-1) === word };
}

/** The words and numbers in the strings, numbers and names of some data, in lower case. */
export function wordsIn(data: unknown, words = new Set<string>(), seen = new Set()): Set<string> {
  if (typeof data === "string" || typeof data === "number" || data instanceof RegExp) {
    const text = String(data).toLowerCase();
    for (const word of [text, ...(text.match(unicodePattern(WORD)) ?? [])]) words.add(word);
  } else if (typeof data === "object" && data !== null && !seen.has(data)) {
    seen.add(data);
    for (const [name, member] of Object.entries(data)) {
      // A default may well come from the environment, and be a secret like any other.
      if (name === "default" || name === "examples") continue;
      if (!Array.isArray(data)) wordsIn(name, words);
      wordsIn(member, words, seen);
    }
  }
  return words;
}

/** Hides a value wherever it stands whole, as it is or as JSON would escape it. */
function hideCopies(value: string, message: string): string {
  if (value.length > message.length) return message;
  const forms = new Set([value, JSON.stringify(value).slice(1, -1), value.trim()]);
  let result = message;
  for (const form of forms) {
    const pieces = form === "" ? [] : result.split(HIDDEN);
    if (pieces.length > 0) result = pieces.map((piece) => hideCopy(form, piece)).join(HIDDEN);
  }
  return result;
}

function hideCopy(form: string, text: string): string {
  const lower = lowerInPlace(text);
  let result = "";
  let kept = 0;
  for (let at = lower.indexOf(form); at >= 0; at = lower.indexOf(form, Math.max(at + 1, kept))) {
    if (form.length < 2 * TELLING && !standsAlone(lower, at, form)) continue;
    result += text.slice(kept, at) + HIDDEN;
    kept = at + form.length;
  }
  return result + text.slice(kept);
}

/** Lower case that keeps every offset, which the dotted capital I would not. */
function lowerInPlace(text: string): string {
  return text.replaceAll("\u0130", "i").toLowerCase();
}

/** Not within a word or a number, and not the bound in "expected number to be >0". */
function standsAlone(text: string, at: number, word: string): boolean {
  const before = text.slice(Math.max(at - 5, 0), at);
  const after = text.slice(at + word.length, at + word.length + 2);
  const isNumber = /^-?[\d.]+$/.test(word);
  if (isNumber && (/(?:[<>]=?|than |\d\.)$/.test(before) || /^\.\d/.test(after))) return false;
  return !/[a-z\d]$/.test(before) && !/^[a-z\d]/.test(after);
}

/** Hides the values of other keys: any stretch between two words' edges that is one. */
function hideWholes(text: string, { all, lengths, isPublic }: Suspects): string {
  const lower = lowerInPlace(text);
  const edges = Array.from(lower.matchAll(/\b|(?=\W)|(?<=\W)/g), ({ index }) => index);
  const isValue = (stretch: string): boolean =>
    stretch.length >= TELLING && all.has(stretch) && !isPublic(stretch) && !WORDING.has(stretch);
  let result = "";
  let kept = 0;
  for (const start of edges) {
    if (start < kept) continue;
    const end = edges.findLast(
      (end) => lengths.has(end - start) && isValue(lower.slice(start, end)),
    );
    if (end === undefined) continue;
    result += text.slice(kept, start) + HIDDEN;
    kept = end;
  }
  return result + text.slice(kept);
}

/** Hides each word that is a word of a near value, or, if it is long enough, any part of one. */
function hideWords(text: string, { near, isPublic }: Suspects): string {
  const lower = lowerInPlace(text);
  return text.replace(unicodePattern(WORD), (original, at: number) => {
    const word = lower.slice(at, at + original.length);
    if (WORDING.has(word) || isPublic(word) || !standsAlone(lower, at, word)) return original;
    const alone = new RegExp(
      `(?<![\\p{L}\\p{N}])${word.replace(".", "\\.")}(?![\\p{L}\\p{N}])`,
      "u",
    );
    const isIn = (value: string): boolean =>
      value.includes(word) && (word.length >= TELLING || alone.test(value));
    return near.some(isIn) ? HIDDEN : original;
  });
}
