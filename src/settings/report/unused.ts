import { memoize } from "../../core/prelude.js";
import { looseSpelling } from "../../core/text/nearest.js";
import { quote } from "../../core/text/quote.js";
import { isSection } from "../../schema/typing/given.js";
import { addAt, positionOfPart, type Part, type Place } from "../place.js";
import { shownKey, shownVariables } from "../secrets/secrets.js";
import { firstPlace, type Members, type Setting } from "../settings.js";
import {
  isDropped,
  membersOf,
  outputOf,
  type SettingNode,
  type TypedSettings,
} from "../typed-settings.js";
import { didYouMean, hintForUnknown, prefixHint } from "./suggestions.js";

/**
 * Warns of each name that the schema has no use for, unless it refused the name itself or kept it in
 * its `output`. Where it says nothing, a later layer's name is compared with the earlier ones.
 */
export function reportUnused(
  settings: TypedSettings,
  output?: unknown,
  node = settings.tree,
): void {
  const { type, expected, setting: section } = node;
  for (const [name, member] of membersOf(settings, node) ?? []) {
    if (settings.refused.has(member) || (!node.parent && name === "$schema")) continue;
    const status = type === "array" ? "unknown" : expected.statusOf(name);
    if (isDropped(settings, member, output)) {
      if (status === "unused") reportUnknownName(settings, member);
      else reportDroppedByUnion(settings, member);
      continue;
    }
    const mayBeSlip = status !== "used";
    const similar = mayBeSlip && isSection(section) && findSimilarName(name, section.value);
    if (similar) reportSimilar(settings, member, similar);
    else if (member.members) reportUnused(settings, outputOf(output, member)?.value, member);
  }
}

function reportUnknownName(settings: TypedSettings, node: SettingNode): void {
  const { setting } = node;
  if (!node.isSetting) return reportUnusedAt(settings, setting.place, node.path, "value");
  for (const place of placesOf(setting)) {
    reportUnusedAt(settings, place, place.type === "env" ? place.parts : node.path, "name");
  }
}

function reportDroppedByUnion(settings: TypedSettings, node: SettingNode): void {
  addAt(settings.warnings, node.setting.place, node.isSetting ? "name" : "value", () => ({
    code: "unused-setting",
    message: `${quote(shownKey(settings, node.path))} is dropped, because the union took an alternative without it`,
    hint: "check its value; in the schema, put its alternative first, or make the others strict",
  }));
}

export function reportUnusedAt(
  settings: TypedSettings,
  place: Place,
  parts: string[],
  part: Part,
): void {
  if (part === "name" && isNameWarnedOf(place)) return;
  addAt(settings.warnings, place, part, () => ({
    code: "unused-setting",
    message: `the schema has no use for ${quote(shownKey(settings, parts))}`,
    hint: hintForUnknown(settings, parts, place),
  }));
}

/** `compress=0` is one mistake, which the parser has named. `prot "80"` is two. */
function isNameWarnedOf(place: Place): boolean {
  if (place.type !== "file" || !place.node || !place.warnings) return false;
  const { node, warnings } = place;
  // `export A=1` is underlined at its "=".
  const isExport = node.type === "entry" && node.key === "export";
  const { start, end } = isExport ? node.position : positionOfPart(node, "name");
  return warnings.some(
    ({ severity, position }) =>
      severity === "warning" &&
      position &&
      position.start.offset < end.offset &&
      position.end.offset > start.offset,
  );
}

/** Where a setting was given, and each variable or override below it, since they have no header. */
function placesOf(setting: Setting): Set<Place> {
  const places = new Set([setting.place]);
  if (!isSection(setting)) for (const { place } of setting.overrode ?? []) places.add(place);
  const addVariables = ({ value, place }: Setting): void => {
    if (typeof value !== "string") value.forEach(addVariables);
    else if (place.type !== "file") places.add(place);
  };
  addVariables(setting);
  return places;
}

function reportSimilar(settings: TypedSettings, node: SettingNode, similar: SimilarName): void {
  const { place } = node.setting;
  if (isNameWarnedOf(place)) return;
  addAt(settings.warnings, place, "name", () => {
    const parts = [...node.parent!.path, ...similar.parts];
    const isVariable = place.type === "env" && !isSection(similar.setting);
    const variable = isVariable && shownVariables(settings, parts)[0];
    const key = shownKey(settings, node.path);
    return {
      code: "unused-setting",
      message: `${quote(key)} is new, and differs from an earlier name only in case or punctuation`,
      hint: prefixHint(settings, place) ?? didYouMean(variable || shownKey(settings, parts), key),
      other: { message: "the earlier name", place: firstPlace(similar.setting) },
    };
  });
}

interface SimilarName {
  /** The way to it from the section that was searched. */
  parts: string[];
  setting: Setting;
}

/** The name of an earlier layer that a new one differs from only in case or punctuation. */
function findSimilarName(name: string, members: Members): SimilarName | undefined {
  const { layer, type } = firstPlace(members.get(name)!);
  const found = layer > 0 ? find(looseSpelling(name), members, type === "env") : undefined;
  return found && firstPlace(found.setting).layer < layer ? found : undefined;
}

/** A variable's name may also run a path together, so `isDeep` looks into sections too. */
function find(spelling: string, members: Members, isDeep: boolean): SimilarName | undefined {
  const names = bySpelling(members);
  for (let end = isDeep ? 1 : spelling.length; end <= spelling.length; end++) {
    const name = names.get(spelling.slice(0, end));
    if (name === undefined || end === 0) continue;
    const setting = members.get(name)!;
    if (end === spelling.length) return { parts: [name], setting };
    const below = isSection(setting) && find(spelling.slice(end), setting.value, isDeep);
    if (below) return { ...below, parts: [name, ...below.parts] };
  }
  return undefined;
}

/** The first name of each loose spelling. */
const bySpelling = /* @__PURE__ */ memoize((members: Members): Map<string, string> => {
  const names = [...members.keys()].reverse();
  return new Map(names.map((name) => [looseSpelling(name), name]));
});
