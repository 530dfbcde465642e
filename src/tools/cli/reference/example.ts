// `schema --format example`: a file that names every setting, and sets none.
import { isDeepStrictEqual } from "node:util";
import { isKey } from "../../../core/syntax/grammar.js";
import { visible } from "../../../core/text/quote.js";
import { CERTAIN } from "../../../schema/json-schema/gather.js";
import { entriesIn, isObject } from "../../../schema/json-schema/json-schema.js";
import { coerce } from "../../../schema/typing/coerce.js";
import { follow } from "../../../schema/typing/follow.js";
import { commentText, fenceText, headerLine } from "../../../write/node-text.js";
import { asWritten, holdsSections } from "../../editor/features/describe.js";
import { checkLayer, typeLayer } from "../../schema-comment/check-layer.js";
import { factsOf, keyOf, type Reference } from "./reference.js";
import type { Row } from "./rows.js";
import { LIKE_INPUT } from "./zod-defaults.js";

const INTRODUCTION = "To set a key, uncomment it, and any of its headers that are commented out.";

export function exampleFile(reference: Reference): string {
  const blocks = ["<!-- header-config -->", commentText(INTRODUCTION)];
  return `${[...blocks, ...blocksBelow(reference.root, true, reference)].join("\n\n")}\n`;
}

/** `isOpen` tells that the section's header is not commented out. Keys come before subsections. */
function blocksBelow(section: Row, isOpen: boolean, reference: Reference): string[] {
  const keys = section.members.filter((row) => !isOnlySection(row));
  const sections = section.members.filter((row) => isOnlySection(row) || row.members.length > 0);
  return [
    ...keys.map((row) => keyBlock(row, isOpen && !row.condition, reference)),
    ...sections.flatMap((row) => {
      const header = headerLine(row.path.length, row.path.at(-1)!);
      const opens = isOpen && !!header && isSameWhenOpened(row, section, reference);
      const note = noteOn(row, opens, reference);
      const own = opens ? [note, header] : [`${note}\n${commented(header, row, reference)}`];
      return [...own.filter(Boolean), ...blocksBelow(row, opens, reference)];
    }),
  ];
}

function isOnlySection({ expected }: Row): boolean {
  return !expected.takesValue || holdsSections(expected);
}

/** The note has the default too, unless uncommenting the key is sure to change nothing. */
function keyBlock(row: Row, isOpen: boolean, reference: Reference): string {
  const key = row.path.at(-1)!;
  const entry = isOpen && isKey(key) ? entryWithDefault(row, reference) : undefined;
  const lines = entry ?? (isKey(key) ? lineToFillIn(row, reference) : undefined);
  return `${noteOn(row, !!entry, reference)}\n${commented(lines, row, reference)}`;
}

/** The key alone. But where that would mean true, its default follows it. */
function lineToFillIn({ path, expected }: Row, { coerces }: Reference): string {
  const key = path.at(-1)!;
  const [preset] = expected.keyword("default");
  const meansTrue = coerce({ value: "", notation: "line" }, expected.allowed).scalar === true;
  return coerces && meansTrue && preset !== undefined ? `${key} ${asWritten(preset)}` : key;
}

/** `isPlain` tells that the line below says all there is to say of the default. */
function noteOn(row: Row, isPlain: boolean, reference: Reference): string {
  const facts = factsOf(row, reference);
  const defaults = facts.hasHiddenDefault ? "(secret)" : facts.defaults.join(" or ");
  const isOpenSection = isPlain && isOnlySection(row);
  const lines = [
    ...facts.description,
    facts.deprecation && `Deprecated: ${facts.deprecation}`,
    !isOpenSection && `${facts.isRequired ? "Required" : "Optional"}: ${facts.type}`,
    !isPlain && defaults && `Default: ${defaults}`,
    facts.variables.length > 0 && `Variable: ${facts.variables.join(" or ")}`,
  ];
  const text = lines.filter(Boolean).join("\n");
  return text && comment(text);
}

/** `-->` is written as the comment key writes it. */
function comment(text: string): string {
  const lines = text.replaceAll("-->", "--\\>").split(/\r\n?|\n/);
  const shown = lines.map((line) => visible(line.replaceAll("\t", " ")));
  return commentText(shown.join("\n     ").replace(/ +$/gm, ""));
}

function commented(lines: string | undefined, { path }: Row, reference: Reference): string {
  if (lines === undefined || !fitsInComment(lines))
    return comment(`${JSON.stringify(keyOf(path, reference))} cannot be written here.`);
  return `<!-- ${lines}${lines.includes("\n") ? "\n" : " "}-->`;
}

function fitsInComment(lines: string): boolean {
  const text = lines.replace(/[\n\t]/g, "");
  return !/-->|^\s*<!--/m.test(lines) && visible(text) === text;
}

/** The first way to write the default that reads back as it, with no diagnostic. */
function entryWithDefault(row: Row, reference: Reference): string | undefined {
  const { path, expected } = row;
  const [preset] = expected.keyword("default", CERTAIN);
  const isString = typeof preset === "string";
  // Without `coerce`, the schema gets a text.
  const [isLikeInput = reference.coerces || isString] = expected.keyword(LIKE_INPUT);
  if (preset === undefined || !isLikeInput || factsOf(row, reference).isRequired) return undefined;
  const json = JSON.stringify(preset);
  const values = isString
    ? [...(preset === "" ? [] : [` ${preset}`]), fenceText(preset)]
    : [` ${asWritten(preset)}`, ` ${json}`, fenceText(json, "", "json")];
  const readsBack = (lines: string): boolean =>
    isDeepStrictEqual(readAt(path, textWith(path.slice(0, -1), lines), reference), preset);
  return values.map((value) => path.at(-1)! + value).find((v) => fitsInComment(v) && readsBack(v));
}

/** Whether a header with nothing below it gives what no header does. */
function isSameWhenOpened(row: Row, section: Row, reference: Reference): boolean {
  const { path, expected } = row;
  if (row.condition || readAt(path, textWith(path, ""), reference) === undefined) return false;
  const [preset] = expected.keyword("default", CERTAIN);
  if (preset === undefined) {
    const supplied = follow({ value: new Map() }, section.expected, { isComplete: true }).value;
    return reference.coerces && isObject(supplied) && Object.hasOwn(supplied, path.at(-1)!);
  }
  const isOwnDefault = ([name, value]: [string, unknown]): boolean =>
    isDeepStrictEqual(expected.property(name).keyword("default", CERTAIN)[0], value);
  return (
    isObject(preset) &&
    !row.isRequired &&
    !expected.takesValue &&
    expected.required.length === 0 &&
    expected.keyword(LIKE_INPUT)[0] !== false &&
    entriesIn(preset).every(isOwnDefault)
  );
}

function textWith(titles: string[], lines: string): string {
  const headers = titles.map((title, depth) => headerLine(depth + 1, title));
  return ["<!-- header-config schema=./any -->", ...headers, lines].join("\n\n");
}

/** The typed value at `path`, unless the text draws a diagnostic below its schema comment. */
function readAt(path: string[], text: string, { schema, options }: Reference): unknown {
  const { document, diagnostics } = checkLayer(text, options, () => schema);
  if (diagnostics.some(({ position }) => position?.start.line !== 1)) return undefined;
  let { value } = typeLayer(text, document.children, schema, options).tree;
  for (const name of path) value = isObject(value) ? value[name] : undefined;
  return value;
}
