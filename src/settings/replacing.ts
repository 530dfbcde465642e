// When a later layer takes the place of a section, or a section that of a value.
import { coerce } from "../schema/typing/coerce.js";
import type { Expectation } from "../schema/typing/expectation.js";
import { isNumbered, isSection, itemsOf, jsonOf } from "../schema/typing/given.js";
import type { Replaces } from "./merger.js";
import { expectedAt } from "./paths.js";
import { isHeader } from "./place.js";
import type { SectionSetting, ValueSetting } from "./settings.js";

/** What a later file's list does to an earlier one that is written as a section. */
export type ListMode = "merge" | "replace";

export function replacing(schema: () => Expectation, lists: ListMode | undefined): Replaces {
  return (parts, earlier, later) => {
    // A variable, or a flat key such as `Users:0:name`, means one item, and not the whole list.
    const isWholeList = isHeader(later.place);
    if (isSection(earlier) && isSection(later) && !(isWholeList && lists === "replace"))
      return false;
    if ("json" in later && Array.isArray(later.json)) return true;
    const expected = expectedAt(parts, schema());

    if (!isSection(later)) return namesSectionType(expected) && takes(expected, later);
    if (isSection(earlier)) return isList(earlier, expected);
    const mayReplaceList = isWholeList && lists !== "merge";
    return (
      namesSectionType(expected) &&
      takes(expected, earlier) &&
      !wouldLoseMembers(earlier, expected, mayReplaceList)
    );
  };
}

/** Where the schema says nothing, a value over a section is more likely a mistake than meant. */
function namesSectionType({ types }: Expectation): boolean {
  return types.includes("object") || types.includes("array");
}

function takes({ allowed }: Expectation, value: ValueSetting): boolean {
  const { type, scalar } = coerce(value, allowed);
  return type === "array" || type === "object" || allowed.admits(scalar);
}

function wouldLoseMembers(
  value: ValueSetting,
  { allowed }: Expectation,
  mayReplaceList: boolean,
): boolean {
  const { type } = coerce(value, allowed);
  if (type === "array") return !mayReplaceList && itemsOf(value, 0).length > 0;
  return type === "object" && Object.keys(jsonOf(value)!).length > 0;
}

/** With no type to go by, a list is a section that is numbered from 0, as `stringify` writes one. */
function isList(section: SectionSetting, { allowed }: Expectation): boolean {
  if (allowed.types.length > 0) return coerce(section, allowed).type === "array";
  return isNumbered(section.value) && section.value.has("0");
}
