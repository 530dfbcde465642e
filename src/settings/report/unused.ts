import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { nearTwin, unusedSetting } from "../../diagnostics/messages/settings.js";
import type { Expectation } from "../../schema/expectation.js";
import { narrow } from "../../schema/narrow.js";
import { looseSpelling } from "../../text/nearest.js";
import { DiagnosticList } from "../diagnostic-list.js";
import { blame, type Place } from "../place.js";
import { isSection, type Members, type Setting, type Settings } from "../settings.js";
import { suggestionFor } from "./suggestions.js";
import { firstPlace, Twins, type Twin } from "./similar-names.js";
import { membersExpected } from "../typed.js";

/**
 * An `unused-setting` warning for each name that the schema has no use for, but for those that it
 * `refused` itself. Where it says nothing, a later layer's name is compared with the earlier ones.
 */
export function unusedSettings(
  settings: Settings,
  root: Expectation,
  refused: ReadonlySet<Setting> = new Set(),
): Diagnostic[] {
  const warnings = new DiagnosticList();
  const twins = new Twins();

  const reportUnused = (parts: string[], setting: Setting): void => {
    for (const place of placesOf(setting)) {
      // With no prefix, nearly all variables are meant for other programs.
      const isAnyones = place.type === "env" && settings.variables?.prefix === "";
      if (isAnyones && !isSpelledBy(place.parts, root)) continue;
      warnings.add(place, () => {
        const flatKey = settings.flatKey(place.type === "env" ? place.parts : parts);
        return blame(
          unusedSetting(flatKey, suggestionFor(parts, place, settings, root)),
          place,
          "name",
        );
      });
    }
  };

  const reportTwin = (parts: string[], { place }: Setting, twin: Twin): void =>
    warnings.add(place, () => {
      const { variables } = settings;
      const prefix = place.type === "env" ? variables?.mendedPrefix(place.name) : undefined;
      const isVariable = place.type === "env" && !isSection(twin.setting);
      const name =
        (isVariable && variables?.namesFor(twin.parts)[0]) || settings.flatKey(twin.parts);
      const problem = nearTwin(settings.flatKey(parts), prefix ? { prefix } : { name });
      return blame(problem, place, "name", {
        message: "the earlier name",
        place: firstPlace(twin.setting),
      });
    });

  const visit = (members: Members, path: string[], expected: Expectation): void => {
    const meant = narrow(expected, members);
    for (const [name, member, inner] of membersExpected(members, meant)) {
      if (refused.has(member)) continue;
      const standing = meant.standing(name);
      const twin = standing === "unknown" && twins.of(path, name, member, members);
      if (standing === "unused") reportUnused([...path, name], member);
      else if (twin) reportTwin([...path, name], member, twin);
      else if (isSection(member)) visit(member.value, [...path, name], inner);
    }
  };

  visit(settings.root.value, [], root);
  return warnings.diagnostics().map((warning) => ({ ...warning, severity: "warning" }));
}

/** Where a setting was given, and each variable below it, since a variable has no header. */
function placesOf(setting: Setting, places = new Set([setting.place])): Set<Place> {
  for (const { place } of setting.overrode ?? []) places.add(place);
  const addVariables = ({ value, place }: Setting): void => {
    if (typeof value !== "string") value.forEach(addVariables);
    else if (place.type === "env") places.add(place);
  };
  addVariables(setting);
  return places;
}

/** Whether `parts`, run together, are a path of the schema, as `SERVER_PORT` is. */
function isSpelledBy(parts: readonly string[], root: Expectation): boolean {
  const spells = (rest: string, expected: Expectation): boolean =>
    [...expected.names].some((name) => {
      const start = looseSpelling(name);
      if (start === "" || !rest.startsWith(start)) return false;
      return rest === start || spells(rest.slice(start.length), expected.member(name));
    });
  return spells(looseSpelling(parts.join("")), root);
}
