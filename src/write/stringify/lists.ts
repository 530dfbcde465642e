import { isKey, isOneLineValue } from "../../core/syntax/grammar.js";
import { jsonIn } from "../../core/text/json.js";
import { jsonScalarIn } from "../../core/text/scalars.js";
import { BLANK_LINE, type Member } from "./members.js";

/** A string as `coerce` reads it back. Beside its key, `["a"]` could be taken for a list. */
export function stringMember(name: string, value: string): Member {
  const needsFence = jsonIn(value) !== undefined && isKey(name);
  return { name, value, isString: true, fence: needsFence ? "" : undefined };
}

/**
 * An array as `coerce` reads it back: a fence marked `list` if its items are plain scalars, and
 * otherwise a section with the members `0`, `1`, ...
 */
export function listMember(name: string, items: Member[]): Member {
  // Among other scalars, only a fence keeps the string "80" from being read as a number.
  const isMixed = items.some(({ value, isString }) => typeof value === "string" && !isString);
  const isAmbiguous = ({ value, isString }: Member): boolean =>
    isMixed && !!isString && jsonScalarIn(value as string) !== undefined;
  const isPlain = (item: Member): boolean =>
    typeof item.value === "string" &&
    item.value !== "" &&
    item.fence === undefined &&
    isOneLineValue(item.value) &&
    !isAmbiguous(item);

  if (!isKey(name) || !items.every(isPlain)) {
    return {
      name,
      value: items.map((item) => (isAmbiguous(item) ? { ...item, fence: "" } : item)),
    };
  }
  const value = items.map((item) => item.value as string).join("\n");
  const comments = items.flatMap((item) => item.comments ?? []);
  return { name, value, fence: "list", comments: comments.filter((line) => line !== BLANK_LINE) };
}
