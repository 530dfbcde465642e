// The nearest name or choice in the schema, for one that it does not know.
import { nearestName } from "../../../../core/text/nearest.js";
import { isKey, isOneLineValue, type Span } from "../../../../core/syntax/grammar.js";
import type { Entry, Header } from "../../../../core/syntax/nodes.js";
import { quote } from "../../../../core/text/quote.js";
import type { PlannedFix } from "../../../../write/fixes/context.js";
import { headerLine } from "../../../../write/spelling.js";
import { findAt, type OpenFile } from "../../open-file.js";
import { choicesOf } from "../describe.js";

export function respellName(file: OpenFile, node: Entry | Header, span: Span): PlannedFix[] {
  const isEntry = node.type === "entry";
  const { expected, typed } = findAt(file.settings, isEntry ? node.path : node.path.slice(0, -1));
  const fits = (name: string): boolean =>
    isEntry ? isKey(name) && !typed?.members?.has(name) : !!headerLine(1, name);
  const written = isEntry ? node.key : node.title;
  return expected.names.has(written)
    ? []
    : changeTo(written, [...expected.names].filter(fits), span);
}

/** `span` is the value, or one item of it. */
export function respellValue(file: OpenFile, entry: Entry, span: Span): PlannedFix[] {
  const { expected } = findAt(file.settingsWithout(entry), [...entry.path, entry.key]);
  const expectations = expected.types.includes("array")
    ? [expected, expected.item(Infinity)]
    : [expected];
  const choices = expectations.flatMap(choicesOf).map(String);
  const written = file.text.slice(span.start, span.end);
  return choices.includes(written) ? [] : changeTo(written, choices.filter(isOneLineValue), span);
}

function changeTo(written: string, candidates: string[], span: Span): PlannedFix[] {
  const text = written === "" ? undefined : nearestName(written, candidates);
  return text ? [{ title: `Change to ${quote(text)}`, splices: [{ ...span, text }] }] : [];
}
