import { isNumber } from "../../schema/typing/given.js";
import { stopsAlong } from "../paths.js";
import { isSection } from "../settings.js";
import type { TypedSettings } from "../typed-settings.js";
import { secretsOf, indexOfValueInKey } from "./secrets.js";

/** A flat key as it may be printed, with `mask` for any secret that has become part of a name. */
export function shownKey(
  typedSettings: TypedSettings,
  parts: readonly string[],
  mask = "…",
): string {
  const { tree, settings } = typedSettings;
  const stops = stopsAlong(parts, { expected: tree.expectedBeforeUnions, setting: settings.root });
  const shown = parts.map((part, depth) => {
    const { expected: section, setting } = stops[depth]!;
    if (setting && !isSection(setting)) {
      // The names within a JSON value are part of its text.
      const isPublic = section.names.has(part) || (section.isList && isNumber(part));
      return isPublic || !secretsOf(typedSettings).settings.has(setting) ? part : mask;
    }
    const valueStart = indexOfValueInKey(part, section);
    return valueStart < 0 ? part : part.slice(0, valueStart) + mask;
  });
  return shown.join(settings.options.separator);
}
