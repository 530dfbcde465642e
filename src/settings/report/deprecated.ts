import { CERTAIN } from "../../schema/json-schema/gather.js";
import { deprecatedSetting } from "../messages.js";
import { addAt } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import { membersOf, type SettingNode, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./problems.js";

/** Warns of each key or section that the schema calls `deprecated`. */
export function reportDeprecated(
  typedSettings: TypedSettings,
  section: SettingNode = typedSettings.tree,
): void {
  for (const node of membersOf(typedSettings, section)?.values() ?? []) {
    // Only one alternative of a union may be, and settling a value's takes time.
    const mayBe = node.expected.keyword("deprecated").includes(true);
    if (!mayBe || !node.settled().keyword("deprecated", CERTAIN).includes(true)) {
      reportDeprecated(typedSettings, node);
      continue;
    }
    const part = node.isSetting ? "name" : "value";
    addAt(typedSettings.settings.warnings, node.setting.place, part, () => {
      const advice = ["deprecationMessage", "description"]
        .flatMap((name) => node.settled().keyword(name))
        .find((text) => typeof text === "string");
      const problem = deprecatedSetting(shownKey(typedSettings, node.path), advice);
      return { ...problem, position: itemPosition(node) };
    });
  }
}
