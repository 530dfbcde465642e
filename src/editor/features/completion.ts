import { CompletionItemKind, type CompletionItem, type Position } from "vscode-languageserver";
import type { Expectation } from "../../schema/expectation.js";
import { isKey, isOneLineValue } from "../../syntax/grammar.js";
import type { Entry, Header } from "../../syntax/nodes.js";
import { keyPosition, titlePosition } from "../../syntax/position-of.js";
import { headerLine } from "../../write/spelling.js";
import type { OpenFile } from "../open-file.js";
import { descriptionOf, typeOf } from "./describe.js";

/** Something to offer: what is written, and what the schema expects of it. */
interface Offer {
  label: string;
  text: string;
  kind: CompletionItemKind;
  expected?: Expectation;
}

/** Offers that take the place of the text between two offsets. */
interface Offers {
  start: number;
  end: number;
  offers: Offer[];
}

export function completion(file: OpenFile, position: Position): CompletionItem[] {
  const { start, end, offers } = offersAt(file, file.offsetOf(position));
  return offers.map(({ label, text, kind, expected }, index) => ({
    label,
    kind,
    detail: expected && typeOf(expected),
    documentation: expected && descriptionOf(expected),
    // The schema's order is its author's.
    sortText: String(index).padStart(6, "0"),
    textEdit: { range: file.range(start, end), newText: text },
  }));
}

function offersAt(file: OpenFile, offset: number): Offers {
  const { node, path } = file.around(offset);
  const nothing = { start: offset, end: offset, offers: [] };
  if (!node) {
    const isBlank = /(?:^|[\r\n])\s*$/.test(file.text.slice(Math.max(offset - 200, 0), offset));
    return isBlank
      ? { ...nothing, offers: [...keys(file, path), ...headers(file, path)] }
      : nothing;
  }
  if (offset < node.position.start.offset) return nothing;
  if (node.type === "header") return titles(file, node, offset) ?? nothing;
  if (node.type !== "entry") return nothing;

  const { start, end } = keyPosition(node);
  if (offset > end.offset) return values(file, node, offset) ?? nothing;
  const isAlone = node.value === "" && !node.fenceStart;
  const offers = [...keys(file, path, node.key), ...(isAlone ? headers(file, path) : [])];
  return { start: start.offset, end: end.offset, offers };
}

/** The members that a section lacks. `own` is the one being typed. */
function lacking(
  file: OpenFile,
  path: readonly string[],
  kind: CompletionItemKind,
  own?: string,
): Required<Offer>[] {
  const { expected, members } = file.at(path);
  return [...expected.names]
    .filter((name) => name === own || !members.has(name))
    .map((name) => ({ label: name, text: name, kind, expected: expected.member(name) }));
}

function keys(file: OpenFile, path: readonly string[], own?: string): Offer[] {
  return lacking(file, path, CompletionItemKind.Property, own).filter(
    ({ text, expected }) => isKey(text) && expected.takesValue && !holdsSections(expected),
  );
}

function subsections(file: OpenFile, path: readonly string[], own?: string): Offer[] {
  return lacking(file, path, CompletionItemKind.Module, own).filter(
    ({ text, expected }) =>
      headerLine(1, text) &&
      (expected.types.includes("object") || expected.names.size > 0 || holdsSections(expected)),
  );
}

function holdsSections(expected: Expectation): boolean {
  return expected.isList && !expected.item(0).takesValue;
}

/** Whole header lines, for each section that can open below `path`, the deepest first. */
function headers(file: OpenFile, path: readonly string[]): Offer[] {
  return Array.from({ length: path.length + 1 }, (_, up) => path.length - up).flatMap((depth) =>
    subsections(file, path.slice(0, depth)).map((offer) => {
      const line = headerLine(depth + 1, offer.text)!;
      return { ...offer, label: line, text: line };
    }),
  );
}

function titles(file: OpenFile, header: Header, offset: number): Offers | undefined {
  const { start, end } = titlePosition(header);
  const isEmpty = header.title === "";
  if (offset < start.offset || file.text.slice(end.offset, offset).trim() !== "") return undefined;
  const from = isEmpty ? offset : start.offset;
  const gap = isEmpty && offset === start.offset ? " " : "";
  const offers = subsections(file, header.path.slice(0, -1), header.title);
  return {
    start: from,
    end: Math.max(end.offset, offset),
    offers: offers.map((offer) => ({ ...offer, text: gap + offer.text })),
  };
}

function values(file: OpenFile, entry: Entry, offset: number): Offers | undefined {
  if (entry.fenceStart) return undefined;
  const { expected } = file.at([...entry.path, entry.key]);
  const last = entry.position.end.offset;
  let start = Math.min(entry.value ? last - entry.value.length : offset, offset);
  let end = Math.max(last, offset);
  if (expected.isList) {
    // Only the item at the cursor is replaced.
    const item = file.text.slice(start, offset).split(",").at(-1)!.trimStart();
    start = offset - item.length;
    end = offset + file.text.slice(offset, end).search(/,|$/);
  }

  const wanted = expected.isList ? expected.item(Infinity) : expected;
  const choices = [
    ...wanted.values,
    ...(wanted.types.includes("boolean") ? [true, false].filter((one) => wanted.admits(one)) : []),
    ...wanted.keyword("default"),
    ...wanted.keyword("examples").flat(),
    ...(wanted.types.includes("null") ? [null] : []),
  ];
  const texts = choices.filter((one) => one === null || typeof one !== "object").map(String);
  const offers = [...new Set(texts)]
    .filter((text) => text !== "" && isOneLineValue(text))
    .map((text) => ({ label: text, text, kind: CompletionItemKind.Value }));
  return { start, end, offers };
}
