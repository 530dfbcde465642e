import { isNumber } from "../../schema/typing/given.js";
import { isSection, type Setting } from "../settings.js";
import type { TypedSettings } from "../typed-settings.js";
import { secretsOf, indexOfValueInKey } from "./secrets.js";

/** A flat key as it may be printed, with `mask` for any secret that has become part of a name. */
export function shownKey(
  typedSettings: TypedSettings,
  parts: readonly string[],
  mask = "…",
): string {
  let expected = typedSettings.tree.expectedBeforeUnions;
  let setting: Setting | undefined = typedSettings.settings.root;
  const shown = parts.map((part) => {
    const section = expected;
    expected = section.member(part);
    if (setting && !isSection(setting)) {
      // The names within a JSON value are part of its text.
      const isPublic = section.names.has(part) || (section.isList && isNumber(part));
      return isPublic || !secretsOf(typedSettings).settings.has(setting) ? part : mask;
    }
    setting = setting?.value.get(part);
    const valueStart = indexOfValueInKey(part, section);
    return valueStart < 0 ? part : part.slice(0, valueStart) + mask;
  });
  return shown.join(typedSettings.settings.options.separator);
}
