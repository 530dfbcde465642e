import {
  CompletionItemKind,
  CompletionItemTag,
  type CompletionItem,
  type Position,
} from "vscode-languageserver";
import { markOf } from "../../../core/semantic/mark.js";
import { isKey, isOneLineValue } from "../../../core/syntax/grammar.js";
import type { Entry, Header } from "../../../core/syntax/nodes.js";
import { positionOf } from "../../../core/syntax/position-of.js";
import { bomLength } from "../../../core/text/position.js";
import type { Expectation } from "../../../schema/typing/expectation.js";
import { isNumber } from "../../../schema/typing/given.js";
import type { TypedSettings } from "../../../settings/typed-settings.js";
import { headerLine } from "../../../write/node-text.js";
import { findWritten, type OpenFile } from "../open-file.js";
import {
  choicesAt,
  choicesOf,
  descriptionsOf,
  holdsSections,
  isDeprecated,
  typeOf,
} from "./describe.js";

/** Something to offer: what is written, and what the schema expects of it. */
interface Offer {
  text: string;
  kind: CompletionItemKind;
  expected?: Expectation;
  /** Whether accepting it leaves the cursor where a value can be chosen. */
  opensChoices?: boolean;
}

/** Offers that take the place of the text between two offsets. */
interface Offers {
  start: number;
  end: number;
  offers: Offer[];
}

const SCHEMA_COMMENT = "<!-- header-config schema=./config.schema.json -->";
/** The protocol has no word for this. The command is VS Code's, and other clients may call it an error. */
const OPEN_CHOICES = { title: "Show the choices", command: "editor.action.triggerSuggest" };

export function completion(
  file: OpenFile,
  position: Position,
  isVsCode: boolean,
): CompletionItem[] {
  const offset = file.offsetOf(position);
  const found = schemaComment(file, offset) ?? itemsInFence(file, offset) ?? offersAt(file, offset);
  if (!found) return [];
  // Deprecated ones go last. Otherwise the order is the schema's, which is its author's.
  const rank = ({ expected }: Offer): number => (expected && isDeprecated(expected) ? 1 : 0);
  const offers = found.offers.toSorted((a, b) => rank(a) - rank(b));
  return offers.map(({ text, kind, expected, opensChoices }, index) => ({
    label: text.trim(),
    kind,
    detail: expected && typeOf(expected),
    documentation: expected && descriptionsOf(expected)[0],
    tags: expected && isDeprecated(expected) ? [CompletionItemTag.Deprecated] : undefined,
    sortText: String(index).padStart(6, "0"),
    textEdit: { range: file.range(found.start, found.end), newText: text },
    command: isVsCode && opensChoices ? OPEN_CHOICES : undefined,
  }));
}

/** On a first line that is empty, or holds the start of the comment. */
function schemaComment(file: OpenFile, offset: number): Offers | undefined {
  const line = file.lineAt(offset);
  const start = bomLength(file.text);
  const isStart = line.start === 0 && SCHEMA_COMMENT.startsWith(file.text.slice(start, line.end));
  if (!isStart || markOf(file.repairedNodes)) return undefined;
  const offer = { text: SCHEMA_COMMENT, kind: CompletionItemKind.Text };
  return { start, end: line.end, offers: [offer] };
}

function offersAt(file: OpenFile, offset: number): Offers | undefined {
  const { node, path } = file.around(offset);
  if (!node) {
    if (file.text.slice(file.lineAt(offset).start, offset).trim() !== "") return undefined;
    const offers = [...keys(file.settings, path, true), ...headers(file.settings, path)];
    return { start: offset, end: offset, offers };
  }
  if (offset < node.position.start.offset) return undefined;
  if (node.type === "header") return titles(file, node, offset);
  if (node.type !== "entry") return undefined;

  const { start, end } = positionOf(node, "key");
  if (offset > end.offset) return values(file, node, offset);
  const settings = file.settingsWithout(node);
  const isAlone = node.value === "" && !node.fenceStart;
  const offers = [...keys(settings, path, isAlone), ...(isAlone ? headers(settings, path) : [])];
  return { start: start.offset, end: isAlone ? file.lineAt(offset).end : end.offset, offers };
}

type Member = Required<Pick<Offer, "text" | "expected">>;

/** The members that a section lacks. `own` is the one being typed. */
function lacking(settings: TypedSettings, path: readonly string[], own?: string): Member[] {
  const { expected, typed } = findWritten(settings, path);
  const present = [...(typed?.members?.keys() ?? [])].filter((name) => name !== own);
  const names = holdsSections(expected) ? [nextItem(present)] : [...expected.names];
  const taken = new Set([...present, "$schema"]);
  return names
    .filter((name) => !taken.has(name))
    .map((name) => ({ text: name, expected: expected.member(name) }));
}

/** The next number, or a name if the other items have names. */
function nextItem(names: string[]): string {
  if (names.every(isNumber))
    return String(names.reduce((next, n) => Math.max(next, Number(n) + 1), 0));
  let count = names.length + 1;
  while (names.includes(`item-${count}`)) count++;
  return `item-${count}`;
}

/** On a line that `lacksValue`, a space follows the key, so that the value can be typed at once. */
function keys(settings: TypedSettings, path: readonly string[], lacksValue: boolean): Offer[] {
  return lacking(settings, path)
    .filter(({ text, expected }) => isKey(text) && expected.takesValue && !holdsSections(expected))
    .map(({ text, expected }) => {
      const offer = { text, expected, kind: CompletionItemKind.Property };
      const opensChoices = choicesAt(expected).length > 0;
      return lacksValue ? { ...offer, text: `${text} `, opensChoices } : offer;
    });
}

function subsections(settings: TypedSettings, path: readonly string[], own?: string): Offer[] {
  const isSection = (expected: Expectation): boolean =>
    expected.types.includes("object") || expected.names.size > 0 || holdsSections(expected);
  return lacking(settings, path, own)
    .filter(({ text, expected }) => headerLine(1, text) && isSection(expected))
    .map((member) => ({ ...member, kind: CompletionItemKind.Module }));
}

/** Whole header lines, for each section that can open below `path`, the deepest first. */
function headers(settings: TypedSettings, path: readonly string[]): Offer[] {
  const here = subsections(settings, path);
  const lines = here.map((offer) => ({ ...offer, text: headerLine(path.length + 1, offer.text)! }));
  return path.length === 0 ? lines : [...lines, ...headers(settings, path.slice(0, -1))];
}

function titles(file: OpenFile, header: Header, offset: number): Offers | undefined {
  const { start, end } = positionOf(header, "title");
  const isEmpty = header.title === "";
  // The header goes on to its underline, but the protocol keeps a completion within one line.
  if (offset < start.offset || offset > file.lineAt(start.offset).end) return undefined;
  if (file.text.slice(end.offset, offset).trim() !== "") return undefined;
  const gap = isEmpty && offset === start.offset ? " " : "";
  const offers = subsections(file.settings, header.path.slice(0, -1), header.title);
  return {
    start: isEmpty ? offset : start.offset,
    end: Math.max(end.offset, offset),
    offers: offers.map((offer) => ({ ...offer, text: gap + offer.text })),
  };
}

function values(file: OpenFile, entry: Entry, offset: number): Offers | undefined {
  if (entry.fenceStart) return undefined;
  const { expected } = findWritten(file.settingsWithout(entry), [...entry.path, entry.key]);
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
function itemsInFence(file: OpenFile, offset: number): Offers | undefined {
  const entry = file.nodes[file.indexAt(offset)];
  const line = file.lineAt(offset);
  if (entry?.type !== "entry" || !entry.fenceStart || line.start <= entry.fenceStart.offset)
    return undefined;
  const above = file.text
    .slice(entry.fenceStart.offset, line.start)
    .split(/\r\n?|\n/)
    .slice(1, -1);
  const items = above.filter((text) => text.trim() !== "");
  const isOpen =
    entry === file.nodes.at(-1) && file.diagnostics.some(({ code }) => code === "unclosed-fence");
  // A fence that is still open is taken to end at a blank line.
  if (isOpen ? items.length < above.length : line.end >= entry.position.end.offset)
    return undefined;

  const { expected } = findWritten(file.settings, [...entry.path, entry.key]);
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
    .map((text) => ({ text, kind: CompletionItemKind.Value }));
}
