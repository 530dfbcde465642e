import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { invalidVariableName, reservedVariableName, sharedVariableName } from "./messages.js";
import { DiagnosticList } from "../../core/diagnostics/diagnostic-list.js";
import { addAt, type Place } from "../../settings/place.js";
import { PART_SEPARATOR, variablePart } from "../../settings/env/match-file-keys.js";
import type { Document, Entry } from "../../core/syntax/nodes.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import { withoutValue } from "../../core/text/secret-names.js";
import { RESERVED_NAMES } from "./reserved-names.js";

/** Each entry of a document under the name of its variable. */
export function variablesOf(
  document: Document,
  prefix: string,
  { filename, separator }: ResolvedOptions,
): Map<string, Entry> {
  const variables = new Map<string, Entry>();
  const errors = new DiagnosticList("error");
  const flatKey = ({ path, key }: Entry): string => [...path, withoutValue(key)].join(separator);
  const placeOf = (node: Entry): Place => ({ type: "file", layer: 0, filename, node });
  const report = (entry: Entry, describe: (flatKey: string) => Problem, first?: Entry): void =>
    addAt(errors, placeOf(entry), "name", () => ({
      ...describe(flatKey(entry)),
      other: first && { message: "the other key", place: placeOf(first) },
    }));

  let section = { path: [] as readonly string[], prefix };
  for (const entry of document.children) {
    if (entry.type !== "entry") continue;
    const { path } = entry;
    if (path !== section.path) {
      section = { path, prefix: prefix + [...path.map(variablePart), ""].join(PART_SEPARATOR) };
    }
    const name = section.prefix + variablePart(entry.key);
    const first = variables.get(name);
    if (first) report(entry, (key) => sharedVariableName(key, flatKey(first)), first);
    else if (/^\d/.test(name)) report(entry, invalidVariableName);
    else if (RESERVED_NAMES.has(name)) report(entry, (key) => reservedVariableName(key, name));
    else variables.set(name, entry);
  }
  errors.throwIfAny();
  return variables;
}

/**
 * Between single quotes, a POSIX shell takes every character but that quote as it is. Readers of
 * `.env` files do not know its way around that, so double quotes are used where they mean the same.
 */
export function shellQuote(value: string): string {
  if (value.includes("'") && !/["$`\\!]/.test(value)) return `"${value}"`;
  return `'${value.split("'").join("'\\''")}'`;
}
