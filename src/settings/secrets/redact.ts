// Keeps values out of the messages of a schema's library and of its author.
import { visible } from "../../core/text/quote.js";
import {
  isSwitch,
  FRAGMENT_LENGTH,
  SHORTEST_WITHIN,
  standsAlone,
  type TextSet,
} from "./text-set.js";

const HIDDEN = "[value]";
const LONGEST_REASON = 500;

/** A transform can make a value unrecognisable, but a library still says that it is the input. */
const QUOTED_INPUT =
  /(?:[,:]? (?:but )?(?:received|actual|got|the final value was:)| \(was) (?=["'`{[\d-])[^]*/i;
/** A caught exception's text is dropped, because it often contains the input. */
const CAUGHT = /\((?:was [^(]*?)?(\w*Error): [^]*/;
/** A string in a message that shows a section as JSON. */
const JSON_MEMBER = /(?<=": ?)"(?:[^"\\]|\\.)*"/g;

export interface ValuesToHide {
  /** The texts that the message is about. */
  rejected: string[];
  /** The texts that would have done. They stay whole, though `prod-eu` holds a rejected `prod`. */
  choices: string[];
  /** The secrets among what it is about, which count however short they are. */
  ownSecrets: TextSet;
  secrets: TextSet;
  /** If the schema cannot be asked what is secret, every value, since any may be. */
  possibleSecrets: TextSet | undefined;
}

/**
 * A message on one line, less the library's quotation of the input and whole copies of what it
 * rejects. It is `undefined` if the message holds a secret, or eight characters in a row of one.
 */
export function redact(message: string, values: ValuesToHide): string | undefined {
  const { rejected, choices, ownSecrets, secrets, possibleSecrets } = values;
  const start = message.slice(0, 2 * LONGEST_REASON);
  if (ownSecrets.showsIn(start, 1) || secrets.showsIn(start)) return undefined;

  const unquoted = start.replace(CAUGHT, "($1)").replace(QUOTED_INPUT, "");
  let text = unquoted;
  for (const value of rejected.toSorted((a, b) => b.length - a.length)) {
    text = withoutCopies(value, text, choices, message.length > start.length);
  }
  if (possibleSecrets) {
    const own = rejected.map((value) => value.trim().toLowerCase());
    const shown = possibleSecrets.wholeIn(text, SHORTEST_WITHIN);
    const showsOther = shown.some((value) => !own.includes(value));
    if (text !== unquoted || showsOther || possibleSecrets.hasRunIn(text)) return undefined;
  }
  text = text.replace(JSON_MEMBER, `"${HIDDEN}"`).replace(/\s+/g, " ");
  return visible(text.slice(0, LONGEST_REASON));
}

/** `isCut` tells that the text may end in the middle of a copy. */
function withoutCopies(value: string, text: string, choices: string[], isCut: boolean): string {
  if (isSwitch(value)) return text;
  let result = text;
  for (const form of new Set([value, JSON.stringify(value).slice(1, -1)])) {
    const hide = (piece: string): string =>
      copiesOf(form, piece, choices).reduceRight(
        (rest, at) => rest.slice(0, at) + HIDDEN + rest.slice(at + form.length),
        piece,
      );
    result = result.split(HIDDEN).map(hide).join(HIDDEN);
  }
  const opening = isCut && value.length > LONGEST_REASON ? result.indexOf(value.slice(0, 20)) : -1;
  return opening < 0 ? result : result.slice(0, opening) + HIDDEN;
}

/** Where `value` stands whole in `text`, in any case. */
function copiesOf(value: string, text: string, choices: string[]): number[] {
  // The dotted capital I is the one letter whose lower case is longer.
  const lower = (words: string): string => words.replaceAll("\u0130", "i").toLowerCase();
  const [wanted, within] = [lower(value), lower(text)];
  const quoted = choices.flatMap((choice) => [choice, `"${choice}"`, `'${choice}'`]);
  const copies = [];
  for (let at = within.indexOf(wanted); at >= 0; at = within.indexOf(wanted, at + wanted.length)) {
    // For a rejected `INFO`, the `"info"` in 'expected "info"' is what to write, and no copy.
    const isRespelled = !text.startsWith(value, at) && /["']/.test(text.charAt(at - 1));
    const covers = (choice: string): boolean => {
      const start = text.lastIndexOf(choice, at);
      return start >= 0 && start + choice.length >= at + wanted.length;
    };
    const isChoice = isRespelled || quoted.some(covers);
    if (!isChoice && (wanted.length >= FRAGMENT_LENGTH || standsAlone(within, at, wanted)))
      copies.push(at);
  }
  return copies;
}
