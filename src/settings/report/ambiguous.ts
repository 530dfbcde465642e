import { quote, visible } from "../../core/text/quote.js";
import {
  AMBIGUITIES,
  ambiguityOf,
  ambiguityOfCoerced,
  type Ambiguity,
} from "../../schema/typing/ambiguity.js";
import { isNumber, isSection } from "../../schema/typing/given.js";
import { drawsWarning } from "../../write/node-text.js";
import { addAt, isHeader, type Part } from "../place.js";
import { shownKey, shownVariables } from "../secrets/secrets.js";
import { firstPlace, type SectionSetting, type Setting } from "../settings.js";
import { membersOf, type SettingNode, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./problems.js";

/** Warns of each value that `coerce`, or `z.coerce`, has most likely not read as its author meant it. */
export function reportAmbiguous(settings: TypedSettings, node = settings.tree): void {
  const ambiguity = settings.coerces ? ambiguityOf(node) : ambiguityOfCoerced(node);
  // The fix for the line's other warning comes first, and may well end this one.
  if (ambiguity && !hasForeignSyntax(node.setting)) report(settings, node, ambiguity, "value");
  membersOf(settings, node)?.forEach((member) => reportAmbiguous(settings, member));
  if (settings.coerces && node.type === "array") reportLayersOfList(settings, node);
}

/** What a later layer did to a list that an earlier one wrote as a section. */
function reportLayersOfList(settings: TypedSettings, list: SettingNode): void {
  const { setting } = list;
  if (!isSection(setting)) {
    // Compose passes a variable that nobody has set as an empty one.
    const isEmptyVariable = setting.notation === "variable" && setting.value.trim() === "";
    if (isEmptyVariable && setting.replacesSection) report(settings, list, "emptyVariable", "name");
    return;
  }
  for (const place of setting.reopenings ?? []) {
    const earlier = namesOf(setting, (layer) => layer < place.layer);
    if (!earlier.every(isNumber)) {
      for (const name of namesOf(setting, (layer) => layer === place.layer).filter(isNumber))
        report(settings, list.members!.get(name)!, "numberAmongNames", "name");
    } else if (earlier.length > 0 && !settings.lists && isHeader(place))
      report(settings, list, "mergedItems", "name", place);
  }
}

function report(
  settings: TypedSettings,
  node: SettingNode,
  ambiguity: Ambiguity,
  part: Part,
  place = node.setting.place,
): void {
  addAt(settings.warnings, place, part, () => {
    let owner = node;
    while (!owner.isSetting) owner = owner.parent!;
    const flatKey = shownKey(settings, owner.path);
    const variable = ambiguity === "placeholder" && shownVariables(settings, owner.path)[0];
    const [reading, usualAdvice, byFence] = AMBIGUITIES[ambiguity];
    const advice = variable
      ? `to use a variable, leave this line out and set ${visible(variable)}`
      : usualAdvice;
    const isItem = owner !== node && node.index >= 0;
    return {
      code: "ambiguous-value",
      message: `${isItem ? `item ${node.index + 1} of ` : ""}${quote(flatKey)} ${reading}`,
      hint: place.type === "file" && byFence ? `${advice}; ${byFence}` : advice,
      position: itemPosition(node),
    };
  });
}

function hasForeignSyntax({ place }: Setting): boolean {
  const node = place.type === "file" ? place.node : undefined;
  return node?.type === "entry" && !node.fenceStart && drawsWarning(node.key, node.value);
}

/** The members that first appeared in certain layers. */
function namesOf({ value }: SectionSetting, isLayer: (layer: number) => boolean): string[] {
  return [...value].filter(([, member]) => isLayer(firstPlace(member).layer)).map(([name]) => name);
}
