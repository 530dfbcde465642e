import { refusal } from "../../core/diagnostics/config-error.js";
import { locate } from "../../core/semantic/find-node.js";
import { checkKey, type Key } from "../../core/semantic/key.js";
import { checkOptional, checkString } from "../../core/source/arguments.js";
import type { Options, ResolvedOptions } from "../../core/source/options.js";
import { checkLimit } from "../../core/source/size.js";
import type { Entry } from "../../core/syntax/nodes.js";
import { lineStart, type Point } from "../../core/text/position.js";
import { quote } from "../../core/text/quote.js";
import { Draft, type Splice } from "../draft.js";
import {
  canWriteEntry,
  checkEntry,
  fenceBody,
  fitsOnLine,
  headerLine,
  markerFor,
  valueText,
} from "../node-text.js";
import { splitFlatKey } from "../stringify/stringify.js";
import { addEntry } from "./add-entry.js";

/**
 * Gives `key` a value, adding the entry and its sections if need be. Every other byte stays. With
 * `fence`, the value goes in a fence with that info string, such as `"list"`, or `""` for a plain fence.
 * @throws {ConfigError} if `text` has errors, or the key, value or `fence` is `unrepresentable`.
 */
export function setValue(
  text: string,
  key: Key,
  value: string,
  options?: Options & { fence?: string },
): string {
  checkKey("key", key);
  checkString("value", value);
  const draft = new Draft(text, options);
  const fence = options?.fence;
  checkOptional("options.fence", fence, "string");
  checkLimit("maxLength", value.length, draft.options);
  const { entry, path, rest } = locate(draft.nodes, key, draft.options.separator);
  if (!entry) {
    if (typeof key === "string") checkSplit(key, rest, draft.options);
    return draft.apply([addEntry(draft, path, rest, value, fence)]);
  }
  const { fenceStart, info = "" } = entry;
  const keepsFence = fence === undefined || (fenceStart && fence === info);
  if (entry.value === value && keepsFence) return draft.text;

  checkEntry(entry.path, entry.key, value, draft.options, fence);
  const splice = fenceStart
    ? refill(draft, entry, fenceStart, value, keepsFence ? undefined : fence)
    : replace(draft, entry, value, fence);
  return draft.apply([splice]);
}

/** Refuses a flat key such as `Warning:`, whose new `parts` cannot be written only because it was split. */
function checkSplit(flatKey: string, parts: readonly string[], options: ResolvedOptions): void {
  const canWrite = (names: readonly string[]): boolean =>
    canWriteEntry(names.at(-1)!, "x") && names.slice(0, -1).every((title) => headerLine(1, title));
  checkLimit("maxDepth", parts.length - 1, options);
  if (canWrite(parts)) return;
  const meant = splitFlatKey(flatKey, "x", options).flat();
  if (!canWrite(meant)) return;
  const separator = quote(options.separator);
  const part = parts.at(-1) === "" ? "an empty key" : "a name that would not read back";
  const message = `cannot write ${quote(flatKey)}: it is split at the separator ${separator}, which leaves ${part}`;
  const hint = `to keep the ${separator} in a name, give the key as an array, [${meant.map(quote).join(", ")}], or use another separator`;
  throw refusal({ code: "unrepresentable", message, hint }, options.filename);
}

function replace(draft: Draft, entry: Entry, value: string, fence?: string): Splice {
  const { start, end } = entry.position;
  if (fence === undefined && entry.value && value && fitsOnLine(entry.key, value)) {
    return { start: end.offset - entry.value.length, end: end.offset, text: value };
  }
  const lines = valueText(entry.key, value, draft.indentAt(start), fence);
  const text = draft.withEndings(lines, end.offset);
  return { start: start.offset + entry.key.length, end: end.offset, text };
}

/** A fence stays, with its info string unless `info` is given. It grows if the new value could close it. */
function refill(draft: Draft, entry: Entry, opening: Point, value: string, info?: string): Splice {
  const { end } = entry.position;
  const firstLine = draft.text.slice(opening.offset, draft.lineEnd(opening.offset));
  const lastLine = draft.text.slice(lineStart(end), end.offset);
  const character = firstLine[0]!;
  const oldMarker = firstLine.slice(0, firstLine.search(`[^${character}]|$`));
  const marker = markerFor(value, oldMarker);

  const closing = lastLine + marker.slice(lastLine.trimStart().length);
  const body = draft.withEndings(fenceBody(value, draft.indentAt(opening)), opening.offset);
  const text = marker + (info ?? firstLine.slice(oldMarker.length)) + body + closing;
  return { start: opening.offset, end: end.offset, text };
}
