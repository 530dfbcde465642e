import { itemsOf } from "../../schema/coerce.js";
import { positionOf } from "../../syntax/position-of.js";
import { LineCounter } from "../../text/line-counter.js";
import { rangeFrom, type Position } from "../../text/position.js";
import type { Place } from "../place.js";
import { spellingAt } from "../typed.js";

/** The range of one item of a value. A tree alone does not tell where the lines of a fence start. */
export function itemPosition(place: Place, index: number): Position | undefined {
  if (place.type !== "file" || place.node?.type !== "entry") return undefined;
  const { node, text } = place;
  const item = itemsOf(node.value, spellingAt(place))[index];
  if (!item) return undefined;
  const { start } = positionOf(node, "value")!;
  if (!node.fenceStart) return rangeFrom(start, item.index, item.text.length);
  if (text === undefined) return undefined;

  const lines = new LineCounter(text);
  const offset = text.indexOf(item.text, lines.startOf(start.line + 1 + item.line));
  return lines.range(offset, offset + item.text.length);
}
