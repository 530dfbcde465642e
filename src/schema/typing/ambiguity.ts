// Texts that have a reading, but most likely not the one that their author meant.
import { jsonIn } from "../../core/text/exact-json.js";
import { booleanIn, holdsPlaceholder } from "../../core/text/scalars.js";
import { COERCED, PREPROCESSOR, UNCHECKED } from "../json-schema/json-schema.js";
import {
  contentOf,
  isFenced,
  isItem,
  isNumber,
  isText,
  jsonOf,
  type Given,
  type GivenText,
} from "./given.js";
import type { TypedNode } from "./typed-node.js";

/** How a value is read, what to do about it, and how a fence says that it is meant. */
export const AMBIGUITIES = {
  brackets: [
    "is not valid JSON, so its brackets are read as part of its items",
    'write a, b without brackets, or ["a", "b"] as JSON',
    'to keep the brackets, put the items in a fence marked "list", one on each line',
  ],
  quotes: [
    "is split at its commas, and its quotes are read as part of its items",
    'write a, b without quotes, or ["a", "b"] as JSON',
  ],
  bullets: [
    "has an item on each line, and the bullets are read as part of them",
    'remove the bullets; to keep them, mark the fence "list"',
  ],
  jsonInPlainFence: [
    "has an item on each line, so its JSON is not read as JSON",
    'mark the fence "json"; to keep each line as an item, mark it "list"',
  ],
  brokenJson: [
    "is not a valid JSON array, so it has an item on each line",
    'correct the JSON; to keep each line as an item, mark the fence "list"',
  ],
  unfitJson: [
    "is read as a string, because its JSON does not fit the list or object that the schema also allows",
    "correct the JSON",
    "if the string is meant, put it in a plain fence",
  ],
  keysAsItems: [
    "is a list whose items are the values below it, and a line of one word has an empty value",
    'in place of the header, write a key, and put the items in a fence marked "list", one on each line',
  ],
  lineBreak: [
    "is split at its commas, so a line break is read as part of an item",
    "separate the items with commas, or write a JSON array",
  ],
  leadingZero: [
    "is read as a decimal number, although it starts with a zero",
    "write it in decimal without the zero; for octal, make it a string in the schema",
  ],
  nullText: [
    'is read as the text "null", because the schema does not allow null here',
    "for no value, leave it out",
    "if the text is meant, put it in a fence",
  ],
  placeholder: [
    "is read as it is written: ${...} is not expanded",
    "to use a variable, leave this line out and name the variable in the loader's env.aliases",
    "if the text is meant, put it in a fence",
  ],
  coercedTrue: [
    "is read as true, because z.coerce.boolean() makes any text true",
    "in the schema, use z.boolean() with coerce: true, or z.stringbool()",
  ],
  coercedFlag: [
    "is read as false, because z.coerce.boolean() makes an empty text false",
    "write true after the key, or use z.boolean() with coerce: true",
  ],
  coercedZero: [
    "is read as 0, because z.coerce makes an empty text 0",
    "write a number, or leave it out",
  ],
  preprocess: [
    "is converted before its z.preprocess gets it, and that function may have been written for the text",
    "remove the function if coerce does its job, or use z.string().transform(...) to be given the text",
  ],
  emptyVariable: [
    "loses all the items that the files gave it, because this variable is empty",
    "to empty the list, write []; to ignore empty variables, set ignoreEmpty",
  ],
  mergedItems: [
    "is merged with the list of an earlier file, item by item",
    'set lists: "replace" to replace that list, or lists: "merge" if merging is meant',
  ],
  numberAmongNames: [
    "is added as a new item, because the other items have names and not numbers",
    "to change an item, use its name; to add one, give it a name",
  ],
} as const;

/** Why a value may not be what its author meant. */
export type Ambiguity = keyof typeof AMBIGUITIES;

export function ambiguityOf(node: TypedNode): Ambiguity | undefined {
  const { given, value, members } = node;
  if (node.ambiguity) return node.ambiguity;
  if (isLine(given) && holdsPlaceholder(given.value)) return "placeholder";
  if (typeof value === "string") {
    const isNullText =
      value === "null" && isText(given) && !isInFence(node) && takesAnyString(node);
    return isNullText ? "nullText" : ambiguityOfCoerced(node);
  }
  if (!isText(given))
    return Array.isArray(value) && hasKeysAsItems(members!) ? "keysAsItems" : undefined;
  // A preprocess may well read it as octal.
  if (typeof value === "number" && node.expected.keyword(PREPROCESSOR).length === 0)
    return /^[+-]?0\d/.test(given.value.trim()) ? "leadingZero" : undefined;
  const isSplit =
    Array.isArray(value) && given.notation !== "list" && !Array.isArray(jsonOf(given));
  if (!isSplit) return undefined;
  const items = Array.from(members!.values(), (item) => item.given.value as string);
  return isFenced(given) ? ambiguityOfFence(given, items) : ambiguityOfLine(given, items);
}

/** What `z.coerce` makes of a text that it is given as it is. */
export function ambiguityOfCoerced({ expected, given }: TypedNode): Ambiguity | undefined {
  const text = contentOf(given);
  const [type] = expected.keyword(COERCED);
  if (!type || typeof text !== "string") return undefined;
  if (!expected.allowed.isOpen && expected.admits(text)) return undefined;
  // Something else, such as a preprocess, gets the text first.
  if (expected.rules.some(({ source }) => source[UNCHECKED] && !source[COERCED])) return undefined;
  const word = text.trim();
  if (type === "number") return word === "" ? "coercedZero" : undefined;
  if (text === "") return isLine(given) ? "coercedFlag" : undefined;
  return booleanIn(word) ? undefined : "coercedTrue";
}

/** An entry's own line, and not one of a fence. */
function isLine(given: Given): given is GivenText & { notation: "line" } {
  return isText(given) && given.notation === "line" && !isItem(given);
}

function isInFence({ given, parent }: TypedNode): boolean {
  return isText(given) && (isFenced(given) || (!!parent && isInFence(parent)));
}

/** Where the schema lists "null" as a choice, that is no accident. */
function takesAnyString({ expected: { allowed } }: TypedNode): boolean {
  return allowed.types.includes("string") && !allowed.values.has("null") && !allowed.admits(null);
}

/** `a.example` under `# hosts` is a key whose item is the empty string. */
function hasKeysAsItems(members: Map<string, TypedNode>): boolean {
  for (const [name, { given, value }] of members) {
    if (value === "" && !isNumber(name) && isText(given) && given.notation === "line") return true;
  }
  return false;
}

function ambiguityOfFence({ value, notation }: GivenText, items: string[]): Ambiguity | undefined {
  if (notation === "json") return items.length > 0 ? "brokenJson" : undefined;
  if (Array.isArray(jsonIn(value))) return "jsonInPlainFence";
  if (isInBrackets(items)) return "brackets";
  return items.some((item) => /^[-*+]\s/.test(item)) ? "bullets" : undefined;
}

function ambiguityOfLine({ value }: GivenText, items: string[]): Ambiguity | undefined {
  if (isInBrackets(items)) return "brackets";
  if (items.some((item) => /[\r\n]/.test(item))) return "lineBreak";
  const areQuoted = items.length > 1 && /^(["']).*\1,?$/.test(value.trim());
  return areQuoted ? "quotes" : undefined;
}

/** `[a, b]` and `[a]` are. `[::1]`, and `[a], [b]`, where each item has its own pair, are not. */
function isInBrackets(items: string[]): boolean {
  const [first = "", last = ""] = [items[0], items.at(-1)];
  if (!first.startsWith("[") || !last.endsWith("]")) return false;
  if (items.length > 1) return !first.includes("]") || first.startsWith("[[");
  const isAddress = /^\[[\da-f]*:[\da-f]*:[\w:.%]*\]$/i.test(first);
  return !isAddress && first.indexOf("]") === first.length - 1;
}
