// What `set` says of an edit that is valid, but most likely not what was meant.
import {
  diagnose,
  relate,
  type Diagnostic,
  type Problem,
} from "../../core/diagnostics/diagnostic.js";
import { findNode, locate } from "../../core/semantic/find-node.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Document, Entry } from "../../core/syntax/nodes.js";
import { jsonIn } from "../../core/text/json.js";
import { valueAndSection } from "../../settings/messages.js";
import { positionOfPart } from "../../settings/place.js";
import { nearMiss } from "../../write/edit/suggest.js";
import type { CheckedFile } from "../schema-comment/check-layer.js";
import { addedNearMiss, misreadValue } from "./messages.js";

/** The slips that only the edit shows, and then what `check` newly says. */
export function setWarnings(
  key: string,
  before: CheckedFile,
  after: CheckedFile,
  options: ResolvedOptions,
): Diagnostic[] {
  const { filename } = options;
  const entry = findNode(after.document, key, options) as Entry;
  const news = newDiagnostics(before, after, entry);
  const slips: Diagnostic[] = [];

  const misreading = misreadingOf(entry);
  if (misreading) {
    slips.push(diagnose(misreadValue(key, misreading), filename, positionOfPart(entry, "value")));
  }
  const clash = clashOf(key, before.document, options);
  // A schema knows better whether a new name is of use.
  const isLeftToSchema = after.schema && news.some(({ code }) => code === clash?.code);
  if (clash && !isLeftToSchema) {
    const other = locate(after.document.children, clash.other, options.separator);
    const node = (other.entry === entry ? undefined : other.entry) ?? other.header!;
    const related = [relate("the other name", filename, positionOfPart(node, "name"))];
    slips.push(diagnose(clash, filename, positionOfPart(entry, "name"), related));
  }
  return [...slips.map((slip): Diagnostic => ({ ...slip, severity: "warning" })), ...news];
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

function misreadingOf({ value, fenceStart, info }: Entry): "flag" | "list" | "json" | undefined {
  if (!fenceStart) return value === "" ? "flag" : undefined;
  const kind = info?.toLowerCase();
  if (kind === "json") return jsonIn(value) ? undefined : kind;
  const looksLikeItems = jsonIn(value) || (value.includes(",") && !value.includes("\n"));
  return kind === "list" && looksLikeItems ? kind : undefined;
}

/** What is wrong with a name that `key` adds, and the path of the name that it clashes with. */
function clashOf(
  key: string,
  document: Document,
  { separator }: ResolvedOptions,
): (Problem & { other: readonly string[] }) | undefined {
  const { entry, path, rest } = locate(document.children, key, separator);
  if (entry) return undefined;
  const added = [...path, rest[0]!];
  if (findNode(document, added)) return { ...valueAndSection(added.join(separator)), other: added };
  const miss = nearMiss(document, path, rest);
  return miss && { ...addedNearMiss([...path, ...rest], miss.meant, separator), other: miss.other };
}
