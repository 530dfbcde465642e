import { checkString } from "../../core/source/arguments.js";
import { checkKey, type Key } from "../../core/semantic/key.js";
import type { Entry } from "../../core/syntax/nodes.js";
import type { Options } from "../../core/source/options.js";
import { lineStart, type Point } from "../../core/text/position.js";
import { checkLimit } from "../../core/source/size.js";
import { addEntry } from "./add-entry.js";
import { Draft, type Splice } from "../draft.js";
import { find } from "./find.js";
import { checkEntry, fenceBody, fitsOnLine, markerFor, valueText } from "../spelling.js";

/**
 * Gives `key` a value, adding the entry and its sections if need be. Every other byte stays.
 * @throws {ConfigError} if `text` has errors, or the key or value is `unrepresentable`.
 */
export function setValue(text: string, key: Key, value: string, options?: Options): string {
  checkKey("key", key);
  checkString("value", value);
  return withValue(new Draft(text, options), key, value);
}

export function withValue(draft: Draft, key: Key, value: string): string {
  checkLimit("maxLength", value.length, draft.options);
  const found = find(draft, key);
  const entry = draft.nodes[found.entry];
  if (entry?.type !== "entry") return draft.apply([addEntry(draft, found.path, found.rest, value)]);
  if (entry.value === value) return draft.text;

  checkEntry(entry.path, entry.key, value, draft.options);
  const { fenceStart } = entry;
  const splice = fenceStart
    ? refill(draft, entry, fenceStart, value)
    : replace(draft, entry, value);
  return draft.apply([splice]);
}

function replace(draft: Draft, entry: Entry, value: string): Splice {
  const { start, end } = entry.position;
  if (entry.value && value && fitsOnLine(entry.key, value)) {
    return { start: end.offset - entry.value.length, end: end.offset, text: value };
  }
  const text = draft.withEndings(valueText(entry.key, value, draft.indentAt(start)), end.offset);
  return { start: start.offset + entry.key.length, end: end.offset, text };
}

/** A fence stays, with its info string. It grows if the new value could close it. */
function refill(draft: Draft, entry: Entry, opening: Point, value: string): Splice {
  const { end } = entry.position;
  const firstLine = draft.text.slice(opening.offset, draft.lineEnd(opening.offset));
  const lastLine = draft.text.slice(lineStart(end), end.offset);
  const character = firstLine[0]!;
  const oldMarker = firstLine.slice(0, firstLine.search(`[^${character}]|$`));
  const marker = markerFor(value, oldMarker);

  const closing = lastLine + marker.slice(lastLine.trimStart().length);
  const body = draft.withEndings(fenceBody(value, draft.indentAt(opening)), opening.offset);
  const text = marker + firstLine.slice(oldMarker.length) + body + closing;
  return { start: opening.offset, end: end.offset, text };
}
