// Offers of values, and of the items of a list.
import { CompletionItemKind } from "vscode-languageserver";
import type { Expectation } from "../../../../schema/typing/expectation.js";
import { isOneLineValue } from "../../../../core/syntax/grammar.js";
import type { Entry } from "../../../../core/syntax/nodes.js";
import { indexAt } from "../../../../core/syntax/position-of.js";
import { findAt, type OpenFile } from "../../open-file.js";
import { choicesOf } from "../describe.js";
import type { Offer, Offers } from "./offers.js";

export function values(file: OpenFile, entry: Entry, offset: number): Offers | undefined {
  if (entry.fenceStart) return undefined;
  const { expected } = findAt(file.settingsWithout(entry), [...entry.path, entry.key]);
  const last = entry.position.end.offset;
  const start = Math.min(entry.value ? last - entry.value.length : offset, offset);
  const end = Math.max(last, offset);
  if (!expected.types.includes("array") || expected.allowed.types.includes("string")) {
    return { start, end, offers: offersFor([expected]) };
  }
  // An offer would take the place of a part of the JSON.
  if (entry.value.startsWith("[")) return undefined;
  // Only the item at the cursor is replaced.
  const before = file.text.slice(start, offset).split(",");
  const item = expected.item(before.length - 1);
  const mustBeItem = before.length > 1 || (expected.isList && expected.types.length === 1);
  return {
    start: offset - before.at(-1)!.trimStart().length,
    end: offset + file.text.slice(offset, end).search(/,|$/),
    offers: offersFor(mustBeItem ? [item] : [item, expected]).filter(
      ({ text }) => !text.includes(","),
    ),
  };
}

/** On a line within a fence, even one that is not closed yet. */
export function itemsInFence(file: OpenFile, offset: number): Offers | undefined {
  const nodes = file.document.children;
  const entry = nodes[indexAt(nodes, offset)];
  const line = file.lineAt(offset);
  if (entry?.type !== "entry" || !entry.fenceStart || line.start <= entry.fenceStart.offset)
    return undefined;
  const above = file.text
    .slice(entry.fenceStart.offset, line.start)
    .split(/\r\n?|\n/)
    .slice(1, -1);
  const items = above.filter((text) => text.trim() !== "");
  const isOpen =
    entry === nodes.at(-1) && file.diagnostics.some(({ code }) => code === "unclosed-fence");
  // A fence that is still open is taken to end at a blank line.
  if (isOpen ? items.length < above.length : line.end >= entry.position.end.offset)
    return undefined;

  const { expected } = findAt(file.settings, [...entry.path, entry.key]);
  const takesItems = expected.types.includes("array") && entry.info !== "json";
  const indent = file.text.slice(line.start, offset).search(/\S|$/);
  const offers = takesItems ? offersFor([expected.item(items.length)]) : [];
  return { start: line.start + indent, end: line.end, offers };
}

function offersFor(expectations: Expectation[]): Offer[] {
  const choices = expectations.flatMap((expected) => [
    ...choicesOf(expected),
    // Many schemas give `null` as the default of a key that cannot be set to it.
    ...expected.keyword("default").filter((preset) => preset !== null),
    ...expected.keyword("examples").flat(),
    ...(expected.types.includes("null") ? [null] : []),
  ]);
  const texts = choices.filter((one) => one === null || typeof one !== "object").map(String);
  return [...new Set(texts)]
    .filter((text) => text !== "" && isOneLineValue(text))
    .map((text) => ({ label: text, text, kind: CompletionItemKind.Value }));
}
