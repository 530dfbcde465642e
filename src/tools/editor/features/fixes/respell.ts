// The nearest name or choice in the schema, for one that it does not know.
import { isKey, isOneLineValue, type Span } from "../../../../core/syntax/grammar.js";
import type { Entry, Header } from "../../../../core/syntax/nodes.js";
import { nearestName } from "../../../../core/text/nearest.js";
import { quote } from "../../../../core/text/quote.js";
import { booleanIn, numberIn } from "../../../../core/text/scalars.js";
import type { Expectation } from "../../../../schema/typing/expectation.js";
import { meantPath } from "../../../../settings/report/suggestions.js";
import { fixBy, type PlannedFix } from "../../../../write/fixes/context.js";
import { headerLine } from "../../../../write/node-text.js";
import { findWritten, type OpenFile } from "../../open-file.js";
import { choicesAt } from "../describe.js";

export function respellName(file: OpenFile, node: Entry | Header, span: Span): PlannedFix[] {
  const isEntry = node.type === "entry";
  const section = isEntry ? node.path : node.path.slice(0, -1);
  const { expected, typed } = findWritten(file.settings, section);
  const fits = (name: string): boolean =>
    isEntry ? isKey(name) && !typed?.members?.has(name) : !!headerLine(1, name);
  const written = isEntry ? node.key : node.title;
  if (expected.names.has(written)) return [];
  const names = [...expected.names].filter(fits);
  if (!isEntry) return changeTo(written, names, span);

  // Part of the key may be a value: `compress0` is near `compress`, but that alone would be true.
  const isAlone = node.value === "" && !node.fenceStart;
  const maySplit = isAlone || (written.includes(":") && !node.fenceStart);
  const apart = names.flatMap((name) => keyAndValue(written, name, expected.member(name)) ?? []);
  if (maySplit && apart.length > 0)
    return apart.map((text) => fixBy('Write it as "key value"', { ...span, text }));
  const keepsValue = (name: string): boolean =>
    (isAlone ? /^[-_./]*$/ : /^[-_./\p{L}]*$/u).test(lostFrom(written, name));
  return changeTo(written, [...names, ...deeperKey(file, node)].filter(keepsValue), span);
}

/** `Db:host` for `Db.host`: a key can name a setting of a subsection, if that is not set yet. */
function deeperKey({ settings, options: { separator } }: OpenFile, { path, key }: Entry): string[] {
  const meant = meantPath(settings, [...path, ...key.split(separator)]) ?? [];
  const isBelow = meant.length > path.length + 1 && path.every((title, i) => title === meant[i]);
  // A list takes any name for an item, so the `0` of `host:0` may be a value.
  const isNamed = findWritten(settings, meant.slice(0, -1)).expected.names.has(meant.at(-1)!);
  const { expected, typed } = findWritten(settings, meant);
  const name = meant.slice(path.length).join(separator);
  return isBelow && isNamed && !typed && expected.takesValue && isKey(name) ? [name] : [];
}

/** `port 80` for `port80` or `port:80`. Without a colon, the rest must be a number or a choice. */
function keyAndValue(written: string, name: string, expected: Expectation): string | undefined {
  if (written.slice(0, name.length).toLowerCase() !== name.toLowerCase()) return undefined;
  const rest = written.slice(name.length);
  if (/^:./.test(rest) && expected.takesValue) return `${name} ${rest.slice(1)}`;
  const readings = [rest, numberIn(rest), booleanIn(rest)].filter((one) => one !== undefined);
  const fits = readings.some((one) =>
    typeof one === "string" ? choicesAt(expected).includes(one) : expected.admits(one),
  );
  return fits ? `${name} ${rest}` : undefined;
}

/** The characters of `written` that `name` does not have, in any order or case. */
function lostFrom(written: string, name: string): string {
  return [...name.toLowerCase()].reduce(
    (rest, one) => rest.replace(one, ""),
    written.toLowerCase(),
  );
}

/** `span` is the value, or one item of it. */
export function respellValue(file: OpenFile, entry: Entry, span: Span): PlannedFix[] {
  const { expected } = findWritten(file.settingsWithout(entry), [...entry.path, entry.key]);
  const choices = choicesAt(expected).map(String);
  const written = file.text.slice(span.start, span.end);
  return choices.includes(written) ? [] : changeTo(written, choices.filter(isOneLineValue), span);
}

function changeTo(written: string, candidates: string[], span: Span): PlannedFix[] {
  const text = written === "" ? undefined : nearestName(written, candidates);
  return text ? [fixBy(`Change to ${quote(text)}`, { ...span, text })] : [];
}
