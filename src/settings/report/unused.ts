import { similarToEarlier, unusedSetting } from "../../diagnostics/messages/settings.js";
import type { Typed } from "../../schema/follow.js";
import type { Subject } from "../../schema/subject.js";
import { addAt, type Place } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { firstPlace, isSection, type Setting } from "../settings.js";
import {
  isSetting,
  membersOf,
  outputOf,
  settingOf,
  type TypedSettings,
} from "../typed-settings.js";
import { findSimilarName, type SimilarName } from "./similar-names.js";
import { suggestionFor } from "./suggestions.js";

/**
 * Warns of each name that the schema has no use for, unless it `refused` the name itself or kept it
 * in its `output`. Where it says nothing, a later layer's name is compared with the earlier ones.
 */
export function reportUnused(all: TypedSettings, refused: Set<Subject>, output?: unknown): void {
  const visit = (typed: Typed, output: unknown): void => {
    const { instance, expected } = typed;
    const section = settingOf(instance.subject);
    for (const [name, member] of membersOf(all, typed) ?? []) {
      const { subject } = member.instance;
      if (refused.has(subject) || (typed === all.tree && name === "$schema")) continue;
      const kept = outputOf(output, subject);
      const standing = instance.type === "array" ? "unknown" : expected.standing(name);
      const isUnused = standing === "unused" && !kept;
      const mayBeSlip = !isUnused && (standing === "unknown" || standing === "unused");
      const similar = mayBeSlip && isSection(section) && findSimilarName(name, section.value);
      if (isUnused) reportName(all, subject);
      else if (similar) reportSimilar(all, subject, similar);
      else if (member.members) visit(member, kept?.value);
    }
  };
  visit(all.tree, output);
}

function reportName(all: TypedSettings, subject: Subject): void {
  const setting = settingOf(subject);
  if (!isSetting(subject)) return reportUnusedAt(all, setting.place, subject.path, "value");
  for (const place of placesOf(setting)) {
    reportUnusedAt(all, place, place.type === "env" ? place.parts : subject.path, "name");
  }
}

export function reportUnusedAt(
  all: TypedSettings,
  place: Place,
  parts: string[],
  part: "name" | "value",
): void {
  addAt(all.settings.warnings, place, part, () =>
    unusedSetting(shownKey(all, parts), suggestionFor(all, parts, place)),
  );
}

/** Where a setting was given, and each variable below it, since a variable has no header. */
function placesOf(setting: Setting): Set<Place> {
  const places = new Set([setting.place]);
  if (!isSection(setting)) for (const { place } of setting.overrode ?? []) places.add(place);
  const addVariables = ({ value, place }: Setting): void => {
    if (typeof value !== "string") value.forEach(addVariables);
    else if (place.type === "env") places.add(place);
  };
  addVariables(setting);
  return places;
}

function reportSimilar(all: TypedSettings, subject: Subject, similar: SimilarName): void {
  const { settings, variables } = all;
  const { place } = settingOf(subject);
  addAt(settings.warnings, place, "name", () => {
    const parts = [...subject.parent!.path, ...similar.parts];
    const prefix = place.type === "env" ? variables?.prefixWithUnderscore(place.name) : undefined;
    const isVariable = place.type === "env" && !isSection(similar.setting);
    const name = (isVariable && variables?.namesFor(parts)[0]) || shownKey(all, parts);
    return {
      ...similarToEarlier(shownKey(all, subject.path), prefix ? { prefix } : { name }),
      other: { message: "the earlier name", place: firstPlace(similar.setting) },
    };
  });
}
