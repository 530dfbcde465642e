// What is said of a bad value or name, whether a library's schema or our own evaluator found it.
import {
  conversionHint,
  invalidValue,
  ITEM_HEADER_HINT,
  JSON_FENCE_HINT,
  JSON_TYPE_HINT,
  OVERRIDE_TYPE_HINT,
  unknownKey,
} from "../messages.js";
import { isText } from "../../schema/typing/given.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import { jsonIn } from "../../core/text/json.js";
import type { PlacedProblem } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { isSetting, settingOf, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./item-position.js";
import { suggestionFor } from "./suggestions.js";

export function unknownName(typedSettings: TypedSettings, raw: RawNode): PlacedProblem {
  const { path } = raw;
  return unknownKey(
    shownKey(typedSettings, path),
    suggestionFor(typedSettings, path, settingOf(raw).place),
  );
}

/** What is wrong within a text is said of its key, with the number of the item or the JSON's path. */
export function invalid(typedSettings: TypedSettings, raw: RawNode, reason: string): PlacedProblem {
  const { parent, path, index } = raw;
  if (!parent) return invalidValue(undefined, reason);
  const isItem = !isSetting(raw) && isSetting(parent) && index >= 0;
  const flatKey = shownKey(typedSettings, isItem ? parent.path : path);
  return {
    ...invalidValue(flatKey, reason, isItem ? index + 1 : undefined),
    position: itemPosition(raw),
  };
}

/** How to write a text so that it becomes one of `types`. */
export function hintFor(raw: RawNode, types: string[]): string | undefined {
  const { given, index } = raw;
  if ("json" in given) {
    if (settingOf(raw).place.type !== "overrides") return JSON_TYPE_HINT;
    return typeof given.json === "string" ? OVERRIDE_TYPE_HINT : undefined;
  }
  if (!isText(given)) return undefined;
  if (given.spelling === "fence" && types.includes("object") && jsonIn(given.value))
    return JSON_FENCE_HINT;
  return index >= 0 && types.includes("object") ? ITEM_HEADER_HINT : conversionHint(types);
}
