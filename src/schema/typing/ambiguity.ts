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

/** Why a value may not be what its author meant. */
export type Ambiguity =
  | "brackets"
  | "quotes"
  | "bullets"
  | "jsonInPlainFence"
  | "brokenJson"
  | "unfitJson"
  | "keysAsItems"
  | "lineBreak"
  | "leadingZero"
  | "nullText"
  | "placeholder"
  | "coercedTrue"
  | "coercedFlag"
  | "coercedZero"
  | "preprocess";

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
