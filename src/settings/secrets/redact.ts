// Keeps values out of the messages of a schema's library and of its author.
import { visible } from "../../text/quote.js";
import type { Secrets } from "./secrets.js";
import { isSwitch } from "./text-set.js";

const HIDDEN = "[value]";
const LONGEST_REASON = 500;

/** A transform can make a value unrecognisable, but a library still says that it is the input. */
const QUOTED_INPUT = /(?:[,:]? (?:but )?(?:received|actual|got)| \(was) (?=["'`{[\d-])[^]*/i;
/** A caught exception's text is dropped, because it often contains the input. */
const CAUGHT = /\((?:was [^(]*?)?(\w*Error): [^]*/;
/** A string in a message that shows a section as JSON. */
const JSON_MEMBER = /(?<=": ?)"(?:[^"\\]|\\.)*"/g;

/**
 * A message on one line, less the library's quotation of the input and whole copies of the `rejected`
 * texts. It is `undefined` if the message holds a secret, or eight characters in a row of one.
 */
export function redact(message: string, rejected: string[], secrets: Secrets): string | undefined {
  const { texts, unsure } = secrets;
  const start = message.slice(0, 2 * LONGEST_REASON);
  const isGivenAway = (short: string): boolean =>
    short.length >= 4 || copiesOf(short, start.toLowerCase()).length > 0;
  if (texts.hasRunIn(start) || texts.shortOnesIn(start).some(isGivenAway)) return undefined;

  let text = start.replace(CAUGHT, "($1)").replace(QUOTED_INPUT, "");
  for (const value of rejected.toSorted((a, b) => b.length - a.length)) {
    const hidden = withoutCopies(value, text, message.length > start.length);
    if (unsure && hidden !== text) return undefined;
    text = hidden;
  }
  if (unsure) {
    // The rejected text was just looked for, and `"info"` is no copy of a rejected `INFO`.
    const own = new Set(rejected.map((value) => value.trim().toLowerCase()));
    const isCopied = (short: string): boolean =>
      !own.has(short) && copiesOf(short, text.toLowerCase()).length > 0;
    if (unsure.hasRunIn(text) || unsure.shortOnesIn(text).some(isCopied)) return undefined;
  }
  text = text.replace(JSON_MEMBER, `"${HIDDEN}"`).replace(/\s+/g, " ");
  return visible(text.slice(0, LONGEST_REASON));
}

/** `isCut` tells that the text may end in the middle of a copy. */
function withoutCopies(value: string, text: string, isCut: boolean): string {
  if (isSwitch(value)) return text;
  let result = text;
  for (const form of new Set([value, JSON.stringify(value).slice(1, -1)])) {
    const hide = (piece: string): string =>
      copiesOf(form, piece).reduceRight(
        (rest, at) => rest.slice(0, at) + HIDDEN + rest.slice(at + form.length),
        piece,
      );
    result = result.split(HIDDEN).map(hide).join(HIDDEN);
  }
  const opening = isCut && value.length > LONGEST_REASON ? result.indexOf(value.slice(0, 20)) : -1;
  return opening < 0 ? result : result.slice(0, opening) + HIDDEN;
}

/** Where `value` stands whole in `text`. In another case and in quotes, it is a choice of the schema's. */
function copiesOf(value: string, text: string): number[] {
  // The dotted capital I is the one letter whose lower case is longer.
  const lower = (words: string): string => words.replaceAll("\u0130", "i").toLowerCase();
  const [wanted, within] = [lower(value), lower(text)];
  const copies = [];
  for (let at = within.indexOf(wanted); at >= 0; at = within.indexOf(wanted, at + wanted.length)) {
    const isChoice = !text.startsWith(value, at) && /["']/.test(text.charAt(at - 1));
    if (!isChoice && (wanted.length >= 8 || standsAlone(within, at, wanted))) copies.push(at);
  }
  return copies;
}

/** Not within a word or a number, and not the bound in "expected number to be >0". */
function standsAlone(text: string, at: number, word: string): boolean {
  const before = text.slice(Math.max(at - 5, 0), at);
  const after = text.slice(at + word.length, at + word.length + 2);
  const isNumber = /^-?[\d.]+$/.test(word);
  if (isNumber && (/(?:[<>]=?|than |\d\.)$/.test(before) || /^\.\d/.test(after))) return false;
  return !/[a-z\d]$/.test(before) && !/^[a-z\d]/.test(after);
}
