// What is said of a bad value or name, whether a library's schema or our own evaluator found it.
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { positionOf } from "../../core/syntax/position-of.js";
import { jsonIn } from "../../core/text/exact-json.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { rangeFrom, type Position } from "../../core/text/position.js";
import { quote, visible } from "../../core/text/quote.js";
import { isItem, isText } from "../../schema/typing/given.js";
import type { PlacedProblem } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import type { SettingNode, TypedSettings } from "../typed-settings.js";
import { hintForUnknown } from "./suggestions.js";

export function unknownName(settings: TypedSettings, { path, setting }: SettingNode): Problem {
  const message = `${quote(shownKey(settings, path))} is not a known setting`;
  return { code: "invalid-value", message, hint: hintForUnknown(settings, path, setting.place) };
}

/** `reason` is such as "must be a number". Within a text, the item's number or the JSON's path is named. */
export function invalid(settings: TypedSettings, node: SettingNode, reason: string): PlacedProblem {
  const { parent, path, index } = node;
  const isItemOfText = !node.isSetting && parent!.isSetting && index >= 0;
  const key = quote(shownKey(settings, isItemOfText ? parent!.path : path));
  const message = parent
    ? `${isItemOfText ? `item ${index + 1} of ` : ""}${key} ${reason}`
    : `the settings ${reason.replace(/^is /, "are ")}`;
  return { code: "invalid-value", message: visible(message), position: itemPosition(node) };
}

const WAYS_TO_WRITE = new Map([
  ["number", "a decimal number, such as 1.5, of up to 15 digits"],
  ["integer", "a whole decimal number of up to 15 digits"],
  ["boolean", "true or false, yes or no, on or off, 1 or 0"],
]);

/** How to write a text so that it becomes one of `types`. */
export function hintFor(node: SettingNode, types: string[]): string | undefined {
  const { given, index } = node;
  if ("json" in given) {
    if (node.setting.place.type !== "overrides")
      return "the value is read as JSON, in which a string has quotes and nothing is converted";
    if (typeof given.json === "string")
      return "an override keeps its type, so convert a flag's text first";
  }
  if (!isText(given)) return undefined;
  if (given.notation === "fence" && types.includes("object") && jsonIn(given.value))
    return 'to have it read as JSON, mark the fence "json"';
  if (index >= 0 && types.includes("object"))
    return "this is a list of objects: give each item a header of its own, with its entries below it";
  const ways = types.flatMap((type) => WAYS_TO_WRITE.get(type) ?? []);
  return ways.length > 0 ? `write ${ways.join("; or ")}` : undefined;
}

/** The range of the item that a node is, or is in. Without the text, one in a fence has none. */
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
