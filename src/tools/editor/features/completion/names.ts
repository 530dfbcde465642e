// Offers of keys and titles.
import { CompletionItemKind } from "vscode-languageserver";
import type { Expectation } from "../../../../schema/typing/expectation.js";
import { isNumber } from "../../../../schema/typing/given.js";
import type { TypedSettings } from "../../../../settings/typed-settings.js";
import { isKey } from "../../../../core/syntax/grammar.js";
import type { Header } from "../../../../core/syntax/nodes.js";
import { titlePosition } from "../../../../core/syntax/position-of.js";
import { headerLine } from "../../../../write/spelling.js";
import { findAt, type OpenFile } from "../../open-file.js";
import type { Offer, Offers } from "./offers.js";

type NameOffer = Required<Offer>;

/** The members that a section lacks. `own` is the one being typed. */
function lacking(
  settings: TypedSettings,
  path: readonly string[],
  kind: CompletionItemKind,
  own?: string,
): NameOffer[] {
  const { expected, typed } = findAt(settings, path);
  const present = [...(typed?.members?.keys() ?? [])].filter((name) => name !== own);
  const names = holdsSections(expected) ? [nextItem(present)] : [...expected.names];
  const taken = new Set([...present, "$schema"]);
  return names
    .filter((name) => !taken.has(name))
    .map((name) => ({ label: name, text: name, kind, expected: expected.member(name) }));
}

/** The next number, or a name if the other items have names. */
function nextItem(names: string[]): string {
  if (names.every(isNumber))
    return String(names.reduce((next, n) => Math.max(next, Number(n) + 1), 0));
  let count = names.length + 1;
  while (names.includes(`item-${count}`)) count++;
  return `item-${count}`;
}

/** `gap` follows each key that takes a value, so that the value can be typed at once. */
export function keys(settings: TypedSettings, path: readonly string[], gap: string): Offer[] {
  return lacking(settings, path, CompletionItemKind.Property)
    .filter(({ text, expected }) => isKey(text) && expected.takesValue && !holdsSections(expected))
    .map((offer) => (isFlag(offer.expected) ? offer : { ...offer, text: offer.text + gap }));
}

function isFlag({ types }: Expectation): boolean {
  return types.includes("boolean") && types.every((type) => type === "boolean" || type === "null");
}

function subsections(settings: TypedSettings, path: readonly string[], own?: string): Offer[] {
  return lacking(settings, path, CompletionItemKind.Module, own).filter(
    ({ text, expected }) =>
      headerLine(1, text) &&
      (expected.types.includes("object") || expected.names.size > 0 || holdsSections(expected)),
  );
}

/** Whether it is a list of objects. */
function holdsSections(expected: Expectation): boolean {
  return expected.isList && !expected.item(0).takesValue;
}

/** Whole header lines, for each section that can open below `path`, the deepest first. */
export function headers(settings: TypedSettings, path: readonly string[]): Offer[] {
  return Array.from({ length: path.length + 1 }, (_, up) => path.length - up).flatMap((depth) =>
    subsections(settings, path.slice(0, depth)).map((offer) => {
      const line = headerLine(depth + 1, offer.text)!;
      return { ...offer, label: line, text: line };
    }),
  );
}

export function titles(file: OpenFile, header: Header, offset: number): Offers | undefined {
  const { start, end } = titlePosition(header);
  const isEmpty = header.title === "";
  if (offset < start.offset || file.text.slice(end.offset, offset).trim() !== "") return undefined;
  const gap = isEmpty && offset === start.offset ? " " : "";
  const offers = subsections(file.settings, header.path.slice(0, -1), header.title);
  return {
    start: isEmpty ? offset : start.offset,
    end: Math.max(end.offset, offset),
    offers: offers.map((offer) => ({ ...offer, text: gap + offer.text })),
  };
}
