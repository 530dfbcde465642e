import { quote, visible } from "../../core/text/quote.js";
import { CERTAIN } from "../../schema/json-schema/gather.js";
import { addAt } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import { membersOf, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./problems.js";

/** Warns of each key or section that the schema calls `deprecated`. */
export function reportDeprecated(settings: TypedSettings, section = settings.tree): void {
  for (const node of membersOf(settings, section)?.values() ?? []) {
    // Only one alternative of a union may be, and settling a value's takes time.
    const mayBe = node.expected.keyword("deprecated").includes(true);
    if (!mayBe || !node.settled().keyword("deprecated", CERTAIN).includes(true)) {
      reportDeprecated(settings, node);
      continue;
    }
    const part = node.isSetting ? "name" : "value";
    addAt(settings.warnings, node.setting.place, part, () => {
      const advice = ["deprecationMessage", "description"]
        .flatMap((name) => node.settled().keyword(name))
        .find((text) => typeof text === "string");
      const message = `${quote(shownKey(settings, node.path))} is deprecated`;
      const hint = advice
        ? visible(advice.replace(/\s+/g, " ").slice(0, 300))
        : "remove it, or use what replaces it";
      return { code: "deprecated-setting", message, hint, position: itemPosition(node) };
    });
  }
}
