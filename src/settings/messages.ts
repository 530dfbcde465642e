import type { Problem } from "../core/diagnostics/diagnostic.js";
import { quote, visible } from "../core/text/quote.js";

/** The name that was most likely meant, or the prefix with which a variable would be read. */
export type Suggestion = { name: string } | { prefix: string };

function suggest(suggestion: Suggestion | undefined): string {
  if (!suggestion) return "check its spelling and the header it is under, or remove it";
  if ("name" in suggestion) return `did you mean ${quote(suggestion.name)}?`;
  return `the prefix lacks its underscore: make it ${quote(suggestion.prefix)}`;
}

const ACROSS_LAYERS = {
  section:
    "an earlier layer has it as a section, so set the keys within it; a value replaces a section only where the schema allows both",
  value:
    "an earlier layer has it as one value, so set it whole; a section replaces a value only where the schema allows both",
};

/** `earlier` is what an earlier layer has, if the two are not in the same one. */
export function valueAndSection(flatKey: string, earlier?: "section" | "value"): Problem {
  return {
    code: "key-conflict",
    message: `${quote(flatKey)} is both a value and a section`,
    hint: earlier
      ? ACROSS_LAYERS[earlier]
      : "rename one of them, or move the value into the section",
  };
}

/**
 * `flatKey` is `undefined` for the settings as a whole. `reason` goes on from it, as "must be a
 * number" does. `item` counts from 1.
 */
export function invalidValue(flatKey: string | undefined, reason: string, item?: number): Problem {
  const message =
    flatKey === undefined
      ? `the settings ${reason.replace(/^is /, "are ")}`
      : `${item ? `item ${item} of ` : ""}${quote(flatKey)} ${reason}`;
  return { code: "invalid-value", message: visible(message) };
}

export const WITHHELD = "the schema's message is left out, because it may show a secret";
export const UNLISTED_CHOICE = "must be a value that the schema lists";

export const COERCE_HINT = "every value is text: pass coerce: true, or --coerce, to convert it";
export const QUOTES_HINT = "the quotes are read as part of the value: write it without them";
export const ITEM_HEADER_HINT =
  "this is a list of objects: give each item a header of its own, with its entries below it";
export const UNTYPED_HINT = "the schema names no type here, so nothing is converted";
export const JSON_TYPE_HINT =
  "the value is read as JSON, in which a string has quotes and nothing is converted";
export const OVERRIDE_TYPE_HINT = "an override keeps its type, so convert a flag's text first";
export const BEYOND_JSON_HINT =
  "coerce makes only the types that a JSON Schema names: convert the text in the schema, as z.coerce.date() does";
export const JSON_FENCE_HINT = 'to have it read as JSON, mark the fence "json"';

const WAYS_TO_WRITE = new Map([
  ["number", "a decimal number, such as 1.5, of up to 15 digits"],
  ["integer", "a whole decimal number of up to 15 digits"],
  ["boolean", "true or false, yes or no, on or off, 1 or 0"],
]);

/** How to write a text so that `coerce` makes it one of `types`. */
export function conversionHint(types: string[]): string | undefined {
  const ways = types.flatMap((type) => WAYS_TO_WRITE.get(type) ?? []);
  return ways.length > 0 ? `write ${ways.join("; or ")}` : undefined;
}

export function unknownKey(flatKey: string, suggestion?: Suggestion): Problem {
  return {
    code: "invalid-value",
    message: `${quote(flatKey)} is not a known setting`,
    hint: suggest(suggestion),
  };
}

/** `reason` is the message of the schema's author, if there is one. */
export function missingKey(
  flatKey: string,
  reason: string | undefined,
  { nearMiss, variables }: { nearMiss: string | undefined; variables: string[] },
): Problem {
  const set = variables.length > 0 ? `set ${variables.map(visible).join(" or ")}` : "";
  return {
    code: "invalid-value",
    message: `${quote(flatKey)} is missing${reason === undefined ? "" : `: ${reason}`}`,
    hint: nearMiss
      ? `there is a ${quote(nearMiss)}; is that misspelled?${set && ` If not, ${set}`}`
      : `add it${set && `, or ${set}`}`,
  };
}

export function unusedSetting(flatKey: string, suggestion?: Suggestion): Problem {
  return {
    code: "unused-setting",
    message: `the schema has no use for ${quote(flatKey)}`,
    hint: suggest(suggestion),
  };
}

export function similarToEarlier(flatKey: string, suggestion: Suggestion): Problem {
  return {
    code: "unused-setting",
    message: `${quote(flatKey)} is new, and differs from an earlier name only in case or punctuation`,
    hint: suggest(suggestion),
  };
}

/** `advice` is the schema's own, such as its description. */
export function deprecatedSetting(flatKey: string, advice: string | undefined): Problem {
  return {
    code: "deprecated-setting",
    message: `${quote(flatKey)} is deprecated`,
    hint: advice
      ? visible(advice.replace(/\s+/g, " ").slice(0, 300))
      : "remove it, or use what replaces it",
  };
}
