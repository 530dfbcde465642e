import { similarToEarlier, unusedSetting } from "../messages.js";
import type { TypedNode } from "../../schema/typing/follow.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import { outputOf } from "../output.js";
import { addAt, type Place } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { firstPlace, isSection, type Setting } from "../settings.js";
import { isSetting, membersOf, settingOf, type TypedSettings } from "../typed-settings.js";
import { findSimilarName, type SimilarName } from "./similar-names.js";
import { suggestionFor } from "./suggestions.js";

/**
 * Warns of each name that the schema has no use for, unless it `refused` the name itself or kept it
 * in its `output`. Where it says nothing, a later layer's name is compared with the earlier ones.
 */
export function reportUnused(
  typedSettings: TypedSettings,
  refused: Set<RawNode>,
  output?: unknown,
): void {
  const visit = (typed: TypedNode, output: unknown): void => {
    const { instance, expected } = typed;
    const section = settingOf(instance.raw);
    for (const [name, member] of membersOf(typedSettings, typed) ?? []) {
      const { raw } = member.instance;
      if (refused.has(raw) || (typed === typedSettings.tree && name === "$schema")) continue;
      const kept = outputOf(output, raw);
      const status = instance.type === "array" ? "unknown" : expected.statusOf(name);
      const isUnused = status === "unused" && !kept;
      const mayBeSlip = !isUnused && (status === "unknown" || status === "unused");
      const similar = mayBeSlip && isSection(section) && findSimilarName(name, section.value);
      if (isUnused) reportName(typedSettings, raw);
      else if (similar) reportSimilar(typedSettings, raw, similar);
      else if (member.members) visit(member, kept?.value);
    }
  };
  visit(typedSettings.tree, output);
}

function reportName(typedSettings: TypedSettings, raw: RawNode): void {
  const setting = settingOf(raw);
  if (!isSetting(raw)) return reportUnusedAt(typedSettings, setting.place, raw.path, "value");
  for (const place of placesOf(setting)) {
    reportUnusedAt(typedSettings, place, place.type === "env" ? place.parts : raw.path, "name");
  }
}

export function reportUnusedAt(
  typedSettings: TypedSettings,
  place: Place,
  parts: string[],
  part: "name" | "value",
): void {
  addAt(typedSettings.settings.warnings, place, part, () =>
    unusedSetting(shownKey(typedSettings, parts), suggestionFor(typedSettings, parts, place)),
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

function reportSimilar(typedSettings: TypedSettings, raw: RawNode, similar: SimilarName): void {
  const { settings, variables } = typedSettings;
  const { place } = settingOf(raw);
  addAt(settings.warnings, place, "name", () => {
    const parts = [...raw.parent!.path, ...similar.parts];
    const prefix = place.type === "env" ? variables?.prefixWithUnderscore(place.name) : undefined;
    const isVariable = place.type === "env" && !isSection(similar.setting);
    const name = (isVariable && variables?.namesFor(parts)[0]) || shownKey(typedSettings, parts);
    return {
      ...similarToEarlier(shownKey(typedSettings, raw.path), prefix ? { prefix } : { name }),
      other: { message: "the earlier name", place: firstPlace(similar.setting) },
    };
  });
}
