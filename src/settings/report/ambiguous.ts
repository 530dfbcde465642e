import { ambiguousValue, type Doubt } from "../../diagnostics/messages/ambiguous.js";
import { doubtAbout } from "../../schema/doubts.js";
import type { Typed } from "../../schema/follow.js";
import { isNumber } from "../../schema/given.js";
import { addAt, type Part, type Place } from "../place.js";
import type { ListMode } from "../replacing.js";
import { shownKey } from "../secrets/shown-key.js";
import { firstPlace, isSection, type Section } from "../settings.js";
import { isSetting, settingOf, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./item-position.js";

/** Warns of each value that `coerce` has most likely not read as its author meant it. */
export function reportAmbiguous(all: TypedSettings, lists?: ListMode): void {
  const report = (
    { instance: { subject } }: Typed,
    doubt: Doubt,
    part: Part,
    place?: Place,
  ): void => {
    let owner = subject;
    while (!isSetting(owner)) owner = owner.parent!;
    addAt(all.settings.warnings, place ?? settingOf(owner).place, part, () => ({
      ...ambiguousValue(
        shownKey(all, owner.path),
        doubt,
        owner === subject ? undefined : subject.index + 1,
      ),
      position: itemPosition(subject),
    }));
  };

  const visit = (typed: Typed): void => {
    const doubt = doubtAbout(typed);
    if (doubt) report(typed, doubt, "value");
    if (!typed.members) return;
    for (const member of typed.members.values()) visit(member);

    const setting = settingOf(typed.instance.subject);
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
      } else if (!lists && place.type === "file") report(typed, "mergedItems", "name", place);
    }
  };
  visit(all.tree);
}

/** The members that first appeared in certain layers. */
function namesOf({ value }: Section, isLayer: (layer: number) => boolean): string[] {
  return [...value].filter(([, member]) => isLayer(firstPlace(member).layer)).map(([name]) => name);
}
