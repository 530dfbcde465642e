import { ambiguousValue, type Ambiguity } from "../../schema/typing/messages.js";
import { ambiguityOf, ambiguityOfCoerced } from "../../schema/typing/ambiguity.js";
import type { TypedNode } from "../../schema/typing/follow.js";
import { isNumber } from "../../schema/typing/given.js";
import { drawsWarning } from "../../write/spelling.js";
import { addAt, isHeader, type Part, type Place } from "../place.js";
import type { ListMode } from "../replacing.js";
import { shownKey } from "../secrets/shown-key.js";
import { firstPlace, isSection, type SectionSetting, type Setting } from "../settings.js";
import { isSetting, settingOf, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./item-position.js";

/** Warns of each value that `coerce`, or `z.coerce`, has most likely not read as its author meant it. */
export function reportAmbiguous(typedSettings: TypedSettings, lists?: ListMode): void {
  const report = (
    { instance: { raw } }: TypedNode,
    ambiguity: Ambiguity,
    part: Part,
    place?: Place,
  ): void => {
    let owner = raw;
    while (!isSetting(owner)) owner = owner.parent!;
    const setting = settingOf(owner);
    // The fix for the line's other warning comes first, and may well end this one.
    if (part === "value" && hasForeignSyntax(setting)) return;
    addAt(typedSettings.settings.warnings, place ?? setting.place, part, () => {
      const { path } = owner;
      const flatKey = shownKey(typedSettings, path);
      const isMasked = flatKey !== path.join(typedSettings.settings.options.separator);
      const [variable] = (!isMasked && typedSettings.variables?.namesFor(path)) || [];
      const item = owner === raw ? undefined : raw.index + 1;
      const isInFile = setting.place.type === "file";
      const problem = ambiguousValue(ambiguity, { flatKey, item, variable, isInFile });
      return { ...problem, position: itemPosition(raw) };
    });
  };

  const visitTexts = (typed: TypedNode): void => {
    if (isSection(settingOf(typed.instance.raw))) return typed.members!.forEach(visitTexts);
    const ambiguity = ambiguityOfCoerced(typed);
    if (ambiguity) report(typed, ambiguity, "value");
  };

  const visit = (typed: TypedNode): void => {
    const ambiguity = ambiguityOf(typed);
    if (ambiguity) report(typed, ambiguity, "value");
    if (!typed.members) return;
    for (const member of typed.members.values()) visit(member);

    const setting = settingOf(typed.instance.raw);
    if (typed.instance.type !== "array") return;
    if (!isSection(setting)) {
      // Compose passes a variable that nobody has set as an empty one.
      const isEmptyVariable = setting.spelling === "variable" && setting.value.trim() === "";
      if (isEmptyVariable && setting.replacesSection) report(typed, "emptyVariable", "name");
      return;
    }
    for (const place of setting.reopenings ?? []) {
      const [earlier, added] = [
        namesOf(setting, (n) => n < place.layer),
        namesOf(setting, (n) => n === place.layer),
      ];
      if (earlier.length === 0) continue;
      if (!earlier.every(isNumber)) {
        for (const name of added.filter(isNumber))
          report(typed.members.get(name)!, "numberAmongNames", "name");
      } else if (!lists && isHeader(place)) report(typed, "mergedItems", "name", place);
    }
  };
  (typedSettings.coerces ? visit : visitTexts)(typedSettings.tree);
}

function hasForeignSyntax({ place }: Setting): boolean {
  const node = place.type === "file" ? place.node : undefined;
  return node?.type === "entry" && !node.fenceStart && drawsWarning(node.key, node.value);
}

/** The members that first appeared in certain layers. */
function namesOf({ value }: SectionSetting, isLayer: (layer: number) => boolean): string[] {
  return [...value].filter(([, member]) => isLayer(firstPlace(member).layer)).map(([name]) => name);
}
