import { jsonScalarIn } from "../../text/scalars.js";
import { isKey, isOneLineValue } from "../../syntax/grammar.js";
import type { Member } from "./members.js";

/** A member of an array, named by its index. `isString` tells `"80"` from `80`. */
export interface Item extends Member {
  isString?: boolean;
}

/**
 * An array as `coerce` reads it back: a key without a value if it is empty, a fence of lines if its
 * items are plain scalars, and otherwise a section with the members `0`, `1`, ...
 */
export function listMember(name: string, items: Item[]): Member {
  // Among other scalars, only a fence keeps the string "80" from being read as a number.
  const isMixed = items.some(({ value, isString }) => typeof value === "string" && !isString);
  const isAmbiguous = ({ value, isString }: Item): boolean =>
    isMixed && !!isString && jsonScalarIn(value as string) !== undefined;
  const isPlain = (item: Item): boolean =>
    typeof item.value === "string" &&
    item.value !== "" &&
    !item.isFenced &&
    isOneLineValue(item.value) &&
    !isAmbiguous(item);

  if (!isKey(name) || !items.every(isPlain)) {
    return {
      name,
      value: items.map((item) => (isAmbiguous(item) ? { ...item, isFenced: true } : item)),
    };
  }
  const value = items.map((item) => item.value as string).join("\n");
  return {
    name,
    value,
    isFenced: items.length > 0,
    comments: items.flatMap((item) => item.comments ?? []),
  };
}
