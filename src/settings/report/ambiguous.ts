import { looksForeign } from "../../core/semantic/warnings/foreign-syntax.js";
import { quote, visible } from "../../core/text/quote.js";
import { ambiguityOf, ambiguityOfCoerced, type Ambiguity } from "../../schema/typing/ambiguity.js";
import { isNumber, isSection } from "../../schema/typing/given.js";
import { addAt, isHeader, type Part } from "../place.js";
import { shownKey, shownVariables } from "../secrets/secrets.js";
import { firstPlace, type SectionSetting, type Setting } from "../settings.js";
import { membersOf, type SettingNode, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./problems.js";

type AmbiguityOfLayers = "emptyVariable" | "mergedItems" | "numberAmongNames";

/** How a value is read, what to do about it, and how a fence says that it is meant. */
type Wording = [reading: string, advice: string, byFence?: string];

const AMBIGUITIES: Record<Ambiguity | AmbiguityOfLayers, Wording> = {
  brackets: [
    "is not valid JSON, so its brackets are read as part of its items",
    'write a, b without brackets, or ["a", "b"] as JSON',
    'to keep the brackets, put the items in a fence marked "list", one on each line',
  ],
  quotes: [
    "is split at its commas, and its quotes are read as part of its items",
    'write a, b without quotes, or ["a", "b"] as JSON',
  ],
  bullets: [
    "has an item on each line, and the bullets are read as part of them",
    'remove the bullets; to keep them, mark the fence "list"',
  ],
  jsonInPlainFence: [
    "has an item on each line, so its JSON is not read as JSON",
    'mark the fence "json"; to keep each line as an item, mark it "list"',
  ],
  brokenJson: [
    "is not a valid JSON array, so it has an item on each line",
    'correct the JSON; to keep each line as an item, mark the fence "list"',
  ],
  unfitJson: [
    "is read as a string, because its JSON does not fit the list or object that the schema also allows",
    "correct the JSON",
    "if the string is meant, put it in a plain fence",
  ],
  keysAsItems: [
    "is a list whose items are the values below it, and a line of one word has an empty value",
    'in place of the header, write a key, and put the items in a fence marked "list", one on each line',
  ],
  lineBreak: [
    "is split at its commas, so a line break is read as part of an item",
    "separate the items with commas, or write a JSON array",
  ],
  leadingZero: [
    "is read as a decimal number, although it starts with a zero",
    "write it in decimal without the zero; for octal, make it a string in the schema",
  ],
  nullText: [
    'is read as the text "null", because the schema does not allow null here',
    "for no value, leave it out",
    "if the text is meant, put it in a fence",
  ],
  placeholder: [
    "is read as it is written: ${...} is not expanded",
    "to use a variable, leave this line out and name the variable in the loader's env.aliases",
    "if the text is meant, put it in a fence",
  ],
  coercedTrue: [
    "is read as true, because z.coerce.boolean() makes any text true",
    "in the schema, use z.boolean() with coerce: true, or z.stringbool()",
  ],
  coercedFlag: [
    "is read as false, because z.coerce.boolean() makes an empty text false",
    "write true after the key, or use z.boolean() with coerce: true",
  ],
  coercedZero: [
    "is read as 0, because z.coerce makes an empty text 0",
    "write a number, or leave it out",
  ],
  preprocess: [
    "is converted before its z.preprocess gets it, and that function may have been written for the text",
    "remove the function if coerce does its job, or use z.string().transform(...) to be given the text",
  ],
  emptyVariable: [
    "loses all the items that the files gave it, because this variable is empty",
    "to empty the list, write []; to ignore empty variables, set ignoreEmpty",
  ],
  mergedItems: [
    "is merged with the list of an earlier file, item by item",
    'set lists: "replace" to replace that list, or lists: "merge" if merging is meant',
  ],
  numberAmongNames: [
    "is added as a new item, because the other items have names and not numbers",
    "to change an item, use its name; to add one, give it a name",
  ],
};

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
  ambiguity: Ambiguity | AmbiguityOfLayers,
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
  return node?.type === "entry" && !node.fenceStart && looksForeign(node.key, node.value);
}

/** The members that first appeared in certain layers. */
function namesOf({ value }: SectionSetting, isLayer: (layer: number) => boolean): string[] {
  return [...value].filter(([, member]) => isLayer(firstPlace(member).layer)).map(([name]) => name);
}
