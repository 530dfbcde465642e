// What `set` says of an edit that is valid, but most likely not what was meant.
import {
  diagnose,
  relate,
  type Diagnostic,
  type Problem,
  type Related,
} from "../../core/diagnostics/diagnostic.js";
import { findNode, locate } from "../../core/semantic/find-node.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Entry } from "../../core/syntax/nodes.js";
import { jsonIn } from "../../core/text/exact-json.js";
import { looksAlike, quote, spelledOut } from "../../core/text/quote.js";
import { quotePath } from "../../core/text/secret-names.js";
import { jsonScalarIn } from "../../core/text/scalars.js";
import { notationOf, valueAndSection } from "../../settings/merger.js";
import { expectedAt } from "../../settings/paths.js";
import { positionOfPart, type Part } from "../../settings/place.js";
import { nearMiss } from "../../write/edit/suggest.js";
import type { CheckedFile } from "../schema-comment/check-layer.js";

const MISREADINGS = {
  flag: [
    "has no value, so it is a flag, which as a boolean is true",
    'if that is not meant, give it a value, or remove it with "unset"',
  ],
  list: [
    "is in a fence, where each line is one item, commas and all",
    "for several items, give each its own line: printf 'a\\nb\\n' | header-config set FILE KEY -",
  ],
  json: [
    'is in a fence marked "json", but is no JSON array or object',
    'give JSON, such as ["a", "b"]',
  ],
  string: [
    "stays in its fence, so it is a string",
    'if that is not meant, "unset" it and set it again',
  ],
} as const;

/** The slips that only the edit shows, and then what `check` newly says. */
export function setWarnings(
  key: string,
  before: CheckedFile,
  after: CheckedFile,
  options: ResolvedOptions,
): Diagnostic[] {
  const { filename, separator } = options;
  const entry = findNode(after.document, key, options) as Entry;
  const expected = after.schema && expectedAt([...entry.path, entry.key], after.schema.expected);
  const slips: Diagnostic[] = [];
  const warn = (problem: Problem, part: Part, related?: Related[]): number =>
    slips.push(
      diagnose({ ...problem, isWarning: true }, filename, positionOfPart(entry, part), related),
    );

  const misreading = misreadingOf(entry, expected?.types ?? []);
  if (misreading) {
    const [reading, hint] = MISREADINGS[misreading];
    warn({ code: "ambiguous-value", message: `${quote(key)} ${reading}`, hint }, "value");
  }
  const clash = clashOf(key, before, options);
  if (clash) {
    const other = locate(after.document.children, clash.other, separator);
    const node = (other.entry === entry ? undefined : other.entry) ?? other.header!;
    warn(clash, "name", [relate("the other name", filename, positionOfPart(node, "name"))]);
  }
  return [...slips, ...newDiagnostics(before, after, entry)];
}

/** One bad value in place of another draws the same message, so all that is said of `entry` counts. */
function newDiagnostics(before: CheckedFile, after: CheckedFile, entry: Entry): Diagnostic[] {
  const said = before.diagnostics.map(({ message }) => message);
  const { start, end } = entry.position;
  return after.diagnostics.filter(({ message, position }) => {
    const line = position?.start.line ?? 0;
    if ((line >= start.line && line <= end.line) || !said.includes(message)) return true;
    said.splice(said.indexOf(message), 1);
    return false;
  });
}

/** `types` are those that a schema allows, if one says. */
function misreadingOf(entry: Entry, types: string[]): keyof typeof MISREADINGS | undefined {
  const { value } = entry;
  const notation = notationOf(entry);
  const mayBe = (type: string): boolean => types.length === 0 || types.includes(type);
  if (notation === "line") return value === "" && mayBe("boolean") ? "flag" : undefined;
  const hasCommas = value.includes(",") && !value.includes("\n");
  if (notation === "json") return jsonIn(value) ? undefined : "json";
  if (notation === "list") return hasCommas || jsonIn(value) ? "list" : undefined;

  // A plain fence stays too, such as the empty one that `convert` makes of `HOSTS=`.
  if (hasCommas && !jsonIn(value)) {
    const isProse = value.split(",").some((item) => /\s/.test(item.trim()));
    const isList = types.length === 0 ? !isProse : mayBe("array") && !mayBe("string");
    return isList ? "list" : undefined;
  }
  const scalar = jsonScalarIn(value);
  if (scalar === undefined || !mayBe("string")) return undefined;
  const allowsScalar = types.some((type) => type.replace("integer", "number") === typeof scalar);
  return (scalar === null ? mayBe("null") : allowsScalar) ? "string" : undefined;
}

/** What is wrong with a name that `key` adds, and the path of the name that it clashes with. */
function clashOf(
  key: string,
  { document, schema }: CheckedFile,
  options: ResolvedOptions,
): (Problem & { other: readonly string[] }) | undefined {
  const { separator } = options;
  const { entry, path, rest } = locate(document.children, key, separator);
  if (entry) return undefined;
  const added = [...path, rest[0]!];
  // Under a schema, `check` itself reports a conflict, and a name that is of no use.
  if (findNode(document, added))
    return schema ? undefined : { ...valueAndSection(added, separator), other: added };
  const section = schema && expectedAt(path, schema.expected);
  if (section?.names.has(rest[0]!) || section?.statusOf(rest[0]!) === "unused") return undefined;
  const miss = nearMiss(document, path, rest, options);
  if (!miss) return undefined;

  const { meant, other } = miss;
  const whole = [...path, ...rest];
  // Where only a title differs, the message names the two sections.
  const lastDifference = whole.findLastIndex((name, index) => name !== meant[index]);
  const end = whole.length === meant.length ? lastDifference + 1 : undefined;
  const isTwin = looksAlike(whole.join(separator), meant.join(separator));
  const show = (names: readonly string[]): string =>
    isTwin ? spelledOut(quotePath(names, separator)) : quotePath(names, separator);
  const [ours, theirs] = [whole, other].map((names) => show(names.slice(0, end)));
  const hint = `did you mean ${show(meant)}? If so, remove the new one`;
  return {
    code: "unused-setting",
    message: `${ours} is new, and is added beside ${theirs}`,
    hint,
    other,
  };
}
