// What the layers gave, before it has a type.
import { jsonIn } from "../../core/text/exact-json.js";
import { entriesIn } from "../json-schema/json-schema.js";

/**
 * How a text was written. `list` and `json` are fences with that info string. An `item` is what
 * stands between two commas, and is split no further.
 */
export type Notation = "line" | "variable" | "fence" | "list" | "json" | "item";

export interface GivenText {
  value: string;
  notation: Notation;
}

export interface GivenSection {
  value: ReadonlyMap<string, Given>;
}

/** An override, or a member of a text that was read as JSON. It has its type already. */
export interface GivenJson {
  value?: undefined;
  json: unknown;
}

export type Given = GivenText | GivenSection | GivenJson;

/** One item of a text, with the line of the text, and the index in that line, where it starts. */
interface ListItem extends GivenText {
  line: number;
  index: number;
}

export function isText(given: Given): given is GivenText {
  return typeof given.value === "string" && !("json" in given);
}

export function isSection(given: Given): given is GivenSection {
  return typeof given.value === "object";
}

export function isItem(given: Given): given is ListItem {
  return "line" in given;
}

/** The data of JSON or of an override, and else the text or the members. */
export function contentOf(given: Given): unknown {
  return "json" in given ? given.json : given.value;
}

export function isFenced({ notation }: GivenText): boolean {
  return notation === "fence" || notation === "list" || notation === "json";
}

export function isNumber(name: string): boolean {
  return /^\d+$/.test(name);
}

export function isNumbered(members: ReadonlyMap<string, unknown>): boolean {
  for (const name of members.keys()) if (!isNumber(name)) return false;
  return members.size > 0;
}

/** The JSON array or object that a text is, if it is written where JSON may stand. */
export function jsonOf({ value, notation }: GivenText): object | undefined {
  const mayBeJson = notation === "line" || notation === "variable" || notation === "json";
  return mayBeJson ? jsonIn(value) : undefined;
}

/** The members of something that is read as an object. */
export function propertiesOf(given: Given): Iterable<[string, Given]> {
  if (isSection(given)) return given.value;
  const data = isText(given) ? jsonOf(given) : given.json;
  return entriesIn(data).map(([name, json]) => [name, { json }]);
}

/** The items of something that is read as a list. A section's keep their names. */
export function itemsOf(given: Given, tupleLength: number): [string, Given][] {
  if (isSection(given)) {
    const members = [...given.value];
    return isNumbered(given.value) ? members.sort(([a], [b]) => Number(a) - Number(b)) : members;
  }
  const data = isText(given) ? jsonOf(given) : given.json;
  const items: Given[] = Array.isArray(data)
    ? data.map((json: unknown) => ({ json }))
    : split(given as GivenText, tupleLength);
  return items.map((item, index) => [String(index), item]);
}

/** A fence has an item on each line that is not blank. Anything else is split at commas. */
function split(text: GivenText, tupleLength: number): ListItem[] {
  const itemIn = (piece: string, notation: Notation, line: number, start: number): ListItem => {
    const index = start + piece.length - piece.trimStart().length;
    return { value: piece.trim(), notation, line, index };
  };
  if (isFenced(text)) {
    const lines = text.value.split("\n").map((piece, line) => itemIn(piece, "line", line, 0));
    return lines.filter(({ value }) => value !== "");
  }
  if (text.value.trim() === "") return [];
  let start = 0;
  const items = text.value.split(",").map((piece) => {
    const item = itemIn(piece, "item", 0, start);
    start += piece.length + 1;
    return item;
  });
  // A final comma starts no item, unless a tuple still lacks one.
  if (items.at(-1)!.value === "" && items.length > tupleLength) items.pop();
  return items;
}
