import type { Expectation } from "./expectation.js";
import { booleanIn, jsonScalarIn, numberIn, type Scalar } from "../text/scalars.js";

/** How a text was given. An `item` is what stands between two commas, and is split no further. */
export type Spelling = "line" | "fence" | "variable" | "item";

/** One item of a list: its text, and the line of the value and the index in it where that starts. */
export interface Item {
  text: string;
  line: number;
  index: number;
}

/** A text as the type that is expected of it. One that fits no type stays as it is. */
export function coerceText(text: string, spelling: Spelling, expected: Expectation): unknown {
  if (expected.admits(text)) {
    const scalar = spelling === "fence" ? undefined : jsonScalarIn(text);
    const isWanted = scalar !== undefined && namesTypeOf(scalar, expected);
    return isWanted && expected.admits(scalar) ? scalar : text;
  }

  const takesList = spelling !== "item" && expected.allows("array");
  if (!takesList || spelling !== "fence") {
    const scalar = scalarOf(text, spelling, expected);
    if (scalar !== undefined) return scalar;
  }
  if (!takesList) return text;
  const itemSpelling = spelling === "fence" ? "line" : "item";
  return itemsOf(text, spelling).map((item, index) =>
    coerceText(item.text, itemSpelling, expected.item(index)),
  );
}

function scalarOf(text: string, spelling: Spelling, expected: Expectation): Scalar | undefined {
  const word = text.trim();
  const isBareKey = text === "" && spelling === "line";
  const readings = [
    numberIn(word),
    isBareKey || booleanIn(word),
    word === "null" ? null : undefined,
  ];
  const scalars = readings.filter((scalar) => scalar !== undefined);
  // Of the right type but not in the enum, it is still converted, so that the schema says just that.
  const wrong = expected.allows("array") ? [] : scalars.filter((s) => namesTypeOf(s, expected));
  return [...scalars.filter((scalar) => expected.admits(scalar)), ...wrong][0];
}

function namesTypeOf(scalar: Scalar, { types }: Expectation): boolean {
  if (typeof scalar === "number") return types.includes("number") || types.includes("integer");
  return types.includes(scalar === null ? "null" : "boolean");
}

/** A fence has an item on each line that is not blank. Anything else is split at commas. */
export function itemsOf(text: string, spelling: Spelling): Item[] {
  const itemIn = (piece: string, line: number, start: number): Item => ({
    text: piece.trim(),
    line,
    index: start + piece.length - piece.trimStart().length,
  });
  if (spelling === "fence") {
    return text
      .split("\n")
      .map((piece, line) => itemIn(piece, line, 0))
      .filter((item) => item.text !== "");
  }
  if (text.trim() === "") return [];
  let start = 0;
  return text.split(",").map((piece) => {
    const item = itemIn(piece, 0, start);
    start += piece.length + 1;
    return item;
  });
}

/** A section's members as the items of a list: as they first appeared, or by number. */
export function inListOrder(names: Iterable<string>): string[] {
  const list = [...names];
  const areNumbers = list.every((name) => /^\d+$/.test(name));
  return areNumbers ? list.sort((a, b) => Number(a) - Number(b)) : list;
}
