import { ambiguityOf, ambiguityOfCoerced } from "../../schema/typing/ambiguity.js";
import { isNumber, isSection } from "../../schema/typing/given.js";
import { ambiguousValue, type Ambiguity } from "../../schema/typing/messages.js";
import { drawsWarning } from "../../write/node-text.js";
import { addAt, isHeader, type Part } from "../place.js";
import type { ListMode } from "../replacing.js";
import { shownKey } from "../secrets/secrets.js";
import { firstPlace, type SectionSetting, type Setting } from "../settings.js";
import { membersOf, type SettingNode, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./problems.js";

/** Warns of each value that `coerce`, or `z.coerce`, has most likely not read as its author meant it. */
export function reportAmbiguous(typedSettings: TypedSettings, lists?: ListMode): void {
  const visit = (node: SettingNode): void => {
    const ambiguity = typedSettings.coerces ? ambiguityOf(node) : ambiguityOfCoerced(node);
    // The fix for the line's other warning comes first, and may well end this one.
    if (ambiguity && !hasForeignSyntax(node.setting))
      report(typedSettings, node, ambiguity, "value");
    membersOf(typedSettings, node)?.forEach(visit);
    if (typedSettings.coerces && node.type === "array")
      reportLayersOfList(typedSettings, node, lists);
  };
  visit(typedSettings.tree);
}

/** What a later layer did to a list that an earlier one wrote as a section. */
function reportLayersOfList(
  typedSettings: TypedSettings,
  list: SettingNode,
  lists?: ListMode,
): void {
  const { setting } = list;
  if (!isSection(setting)) {
    // Compose passes a variable that nobody has set as an empty one.
    const isEmptyVariable = setting.notation === "variable" && setting.value.trim() === "";
    if (isEmptyVariable && setting.replacesSection)
      report(typedSettings, list, "emptyVariable", "name");
    return;
  }
  for (const place of setting.reopenings ?? []) {
    const earlier = namesOf(setting, (layer) => layer < place.layer);
    if (!earlier.every(isNumber)) {
      for (const name of namesOf(setting, (layer) => layer === place.layer).filter(isNumber))
        report(typedSettings, list.members!.get(name)!, "numberAmongNames", "name");
    } else if (earlier.length > 0 && !lists && isHeader(place))
      report(typedSettings, list, "mergedItems", "name", place);
  }
}

function report(
  typedSettings: TypedSettings,
  node: SettingNode,
  ambiguity: Ambiguity,
  part: Part,
  place = node.setting.place,
): void {
  const { settings, variables } = typedSettings;
  addAt(settings.warnings, place, part, () => {
    let owner = node;
    while (!owner.isSetting) owner = owner.parent!;
    const flatKey = shownKey(typedSettings, owner.path);
    const isMasked = flatKey !== owner.path.join(settings.options.separator);
    const problem = ambiguousValue(ambiguity, {
      flatKey,
      item: owner === node ? undefined : node.index + 1,
      variable: isMasked ? undefined : variables?.namesFor(owner.path)[0],
      isInFile: place.type === "file",
    });
    return { ...problem, position: itemPosition(node) };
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
