import { positionOf } from "../../core/syntax/position-of.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { rangeFrom, type Position } from "../../core/text/position.js";
import { isItem } from "../../schema/typing/given.js";
import type { SettingNode } from "../typed-settings.js";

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
