// What is said of a bad value or name, whether a library's schema or our own evaluator found it.
import { positionOf } from "../../core/syntax/position-of.js";
import { jsonIn } from "../../core/text/exact-json.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { rangeFrom, type Position } from "../../core/text/position.js";
import { isItem, isText } from "../../schema/typing/given.js";
import {
  conversionHint,
  invalidValue,
  ITEM_HEADER_HINT,
  JSON_FENCE_HINT,
  JSON_TYPE_HINT,
  OVERRIDE_TYPE_HINT,
  unknownKey,
} from "../messages.js";
import type { PlacedProblem } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import type { SettingNode, TypedSettings } from "../typed-settings.js";
import { suggestionFor } from "./suggestions.js";

export function unknownName(typedSettings: TypedSettings, node: SettingNode): PlacedProblem {
  const { path, setting } = node;
  const suggestion = suggestionFor(typedSettings, path, setting.place);
  return unknownKey(shownKey(typedSettings, path), suggestion);
}

/** What is wrong within a text is said of its key, with the number of the item or the JSON's path. */
export function invalid(
  typedSettings: TypedSettings,
  node: SettingNode,
  reason: string,
): PlacedProblem {
  const { parent, path, index } = node;
  if (!parent) return invalidValue(undefined, reason);
  const isItemOfText = !node.isSetting && parent.isSetting && index >= 0;
  const flatKey = shownKey(typedSettings, isItemOfText ? parent.path : path);
  return {
    ...invalidValue(flatKey, reason, isItemOfText ? index + 1 : undefined),
    position: itemPosition(node),
  };
}

/** How to write a text so that it becomes one of `types`. */
export function hintFor(node: SettingNode, types: string[]): string | undefined {
  const { given, index } = node;
  if ("json" in given) {
    if (node.setting.place.type !== "overrides") return JSON_TYPE_HINT;
    return typeof given.json === "string" ? OVERRIDE_TYPE_HINT : undefined;
  }
  if (!isText(given)) return undefined;
  if (given.notation === "fence" && types.includes("object") && jsonIn(given.value))
    return JSON_FENCE_HINT;
  return index >= 0 && types.includes("object") ? ITEM_HEADER_HINT : conversionHint(types);
}

/** The range of the item that a node is, or is in. A tree does not tell where a fence's lines start. */
export function itemPosition(node: SettingNode): Position | undefined {
  if (node.isSetting) return undefined;
  if (!node.parent!.isSetting) return itemPosition(node.parent!);
  const { given, setting } = node;
  const { place } = setting;
  if (place.type !== "file" || place.node?.type !== "entry" || !isItem(given)) return undefined;
  const { node: entry, text } = place;
  const { value, line, index } = given;
  const { start } = positionOf(entry, "value");
  if (!entry.fenceStart) return rangeFrom(start, index, value.length);
  if (text === undefined) return undefined;

  const lines = new LineCounter(text);
  const offset = text.indexOf(value, lines.startOf(start.line + 1 + line));
  return lines.range(offset, offset + value.length);
}
