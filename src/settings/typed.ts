import { coerceText, inListOrder, type Spelling } from "../schema/coerce.js";
import type { Expectation } from "../schema/expectation.js";
import { narrow } from "../schema/narrow.js";
import type { Place } from "./place.js";
import { isSection, type Setting } from "./settings.js";

/** Settings as the types that are expected of them. */
export class TypedSettings {
  readonly value: unknown;
  /** The sections that became lists, with the names of their items. */
  readonly listedSections = new Map<Setting, string[]>();
  /** The values that became lists. */
  readonly splitValues = new Set<Setting>();

  constructor(root: Setting, expected: Expectation) {
    this.value = this.convert(root, expected);
  }

  private convert(setting: Setting, expected: Expectation): unknown {
    if (!isSection(setting)) {
      const value = coerceText(setting.value as string, spellingAt(setting.place), expected);
      if (Array.isArray(value)) this.splitValues.add(setting);
      return value;
    }
    const meant = narrow(expected, setting.value);
    const members = membersExpected(setting.value, meant).map(
      ([name, member, inner]) => [name, this.convert(member, inner)] as const,
    );
    if (!meant.isList) return Object.fromEntries(members);
    this.listedSections.set(
      setting,
      members.map(([name]) => name),
    );
    return members.map(([, value]) => value);
  }
}

export function spellingAt(place: Place): Spelling {
  if (place.type === "env") return "variable";
  return place.node?.type === "entry" && place.node.fenceStart ? "fence" : "line";
}

/** Each member of a section, with what is expected of it. */
export function membersExpected(
  members: ReadonlyMap<string, Setting>,
  meant: Expectation,
): [name: string, member: Setting, expected: Expectation][] {
  if (!meant.isList) return Array.from(members, ([name, m]) => [name, m, meant.member(name)]);
  return inListOrder(members.keys()).map((name, i) => [name, members.get(name)!, meant.item(i)]);
}
