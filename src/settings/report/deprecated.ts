import { deprecatedSetting } from "../messages.js";
import { settled, type TypedNode } from "../../schema/typing/follow.js";
import { CERTAIN } from "../../schema/json-schema/gather.js";
import { addAt } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { isSetting, membersOf, settingOf, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./item-position.js";

/** Warns of each key or section that the schema marks as `deprecated`. */
export function reportDeprecated(
  typedSettings: TypedSettings,
  section: TypedNode = typedSettings.tree,
): void {
  for (const typed of membersOf(typedSettings, section)?.values() ?? []) {
    // Only one alternative of a union may be, and settling a value's takes time.
    const mayBe = typed.expected.keyword("deprecated").includes(true);
    if (!mayBe || !settled(typed).keyword("deprecated", CERTAIN).includes(true)) {
      reportDeprecated(typedSettings, typed);
      continue;
    }
    const { raw } = typed.instance;
    addAt(
      typedSettings.settings.warnings,
      settingOf(raw).place,
      isSetting(raw) ? "name" : "value",
      () => {
        const advice = ["deprecationMessage", "description"].flatMap((name) =>
          settled(typed).keyword(name),
        );
        const problem = deprecatedSetting(
          shownKey(typedSettings, raw.path),
          advice.find((text) => typeof text === "string"),
        );
        return { ...problem, position: itemPosition(raw) };
      },
    );
  }
}
