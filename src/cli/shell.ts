import type { Problem } from "../diagnostics/diagnostic.js";
import {
  invalidVariableName,
  reservedVariableName,
  sharedVariableName,
} from "../diagnostics/messages/variables.js";
import { DiagnosticList } from "../settings/diagnostic-list.js";
import { blame, type Place } from "../settings/place.js";
import { PART_SEPARATOR, variablePart } from "../settings/variable-names.js";
import type { Document, Entry } from "../syntax/nodes.js";
import type { ResolvedOptions } from "../source/options.js";

/**
 * No quoting makes these safe to assign. The shell evaluates their values, as code or as
 * arithmetic that can hold code, or finds commands and libraries by them, or has them read-only.
 */
const RESERVED = new Set(
  `PATH CDPATH FPATH IFS LD_PRELOAD LD_AUDIT LD_LIBRARY_PATH DYLD_INSERT_LIBRARIES DYLD_LIBRARY_PATH
  PS0 PS1 PS2 PS3 PS4 PROMPT_COMMAND MAILPATH MAILCHECK BASH_ENV BASH_ALIASES BASH_CMDS BASH_XTRACEFD
  OPTIND RANDOM SRANDOM SECONDS LINENO HISTCMD BASHPID
  UID EUID PPID SHELLOPTS BASHOPTS BASH_VERSINFO BASH_COMPAT`.split(/\s+/),
);

/** Each entry of a document under the name of its variable. */
export function variablesOf(
  document: Document,
  prefix: string,
  { filename, separator }: ResolvedOptions,
): Map<string, Entry> {
  const variables = new Map<string, Entry>();
  const errors = new DiagnosticList();
  const flatKey = ({ path, key }: Entry): string => [...path, key].join(separator);
  const placeOf = (node: Entry): Place => ({ type: "file", layer: 0, filename, node });
  const report = (entry: Entry, describe: (flatKey: string) => Problem, first?: Entry): void =>
    errors.add(placeOf(entry), () => {
      const other = first && { message: "the other key", place: placeOf(first) };
      return blame(describe(flatKey(entry)), placeOf(entry), "name", other);
    });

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
    else if (RESERVED.has(name)) report(entry, (key) => reservedVariableName(key, name));
    else variables.set(name, entry);
  }
  errors.throwIfAny();
  return variables;
}

/** Between single quotes, a POSIX shell takes every character but that quote as it is. */
export function shellQuote(value: string): string {
  return `'${value.split("'").join("'\\''")}'`;
}
