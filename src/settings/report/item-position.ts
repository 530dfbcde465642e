import type { ListItem } from "../../schema/typing/given.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import { positionOf } from "../../core/syntax/position-of.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { rangeFrom, type Position } from "../../core/text/position.js";
import { isSetting, settingOf } from "../typed-settings.js";

/** The range of the item that a node is, or is in. A tree does not tell where a fence's lines start. */
export function itemPosition(raw: RawNode): Position | undefined {
  if (isSetting(raw)) return undefined;
  if (!isSetting(raw.parent!)) return itemPosition(raw.parent!);
  const { place } = settingOf(raw);
  if (place.type !== "file" || place.node?.type !== "entry" || !("line" in raw.given))
    return undefined;
  const { node, text } = place;
  const { value, line, index } = raw.given as ListItem;
  const { start } = positionOf(node, "value");
  if (!node.fenceStart) return rangeFrom(start, index, value.length);
  if (text === undefined) return undefined;

  const lines = new LineCounter(text);
  const offset = text.indexOf(value, lines.startOf(start.line + 1 + line));
  return lines.range(offset, offset + value.length);
}
