import { DiagnosticList } from "../../core/diagnostics/diagnostic-list.js";
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Document, Entry } from "../../core/syntax/nodes.js";
import { withoutValue } from "../../core/text/secret-names.js";
import { PART_SEPARATOR, variablePart } from "../../settings/env/match-file-keys.js";
import { addAt, type Place } from "../../settings/place.js";
import { invalidVariableName, reservedVariableName, sharedVariableName } from "./messages.js";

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

/**
 * No quoting makes these safe to assign. A shell evaluates their values, as code or as arithmetic
 * that can hold code, or finds commands and libraries by them, or changes its user, or has them
 * read-only. The special names are what bash, zsh, ksh93 and mksh say themselves, which
 * test/tools/cli/shells.real.test.ts asks them again. `ENV` and `LANG` are too common as keys to refuse.
 */
export const RESERVED_NAMES = new Set(
  `_ ARGC BASHOPTS BASHPID BASH_ALIASES BASH_ARGC BASH_ARGV BASH_CMDS BASH_COMMAND BASH_COMPAT
  BASH_ENV BASH_LINENO BASH_SOURCE BASH_SUBSHELL BASH_VERSINFO BASH_XTRACEFD CDPATH COLUMNS DIRSTACK
  DYLD_INSERT_LIBRARIES DYLD_LIBRARY_PATH EGID EPOCHREALTIME EPOCHSECONDS ERRNO EUID FIGNORE FPATH
  FUNCNAME FUNCNEST GID GROUPS HISTCHARS HISTCMD HISTSIZE HOME IFS JOBMAX KEYBOARD_HACK KEYTIMEOUT
  KSHEGID KSHGID KSHUID KSH_VERSION LC_ALL LC_COLLATE LC_CTYPE LC_MESSAGES LC_NUMERIC LC_TIME
  LD_AUDIT LD_LIBRARY_PATH LD_PRELOAD LINENO LINES LISTMAX LOGCHECK MAILCHECK MAILPATH MANPATH
  MODULE_PATH NULLCMD OPTARG OPTIND PATH PGRP PIPESTATUS POSTEDIT PPID PROMPT PROMPT2 PROMPT3 PROMPT4
  PROMPT_COMMAND PS0 PS1 PS2 PS3 PS4 PSVAR RANDOM READNULLCMD RPROMPT RPROMPT2 RPS1 RPS2 SAVEHIST
  SECONDS SHELLOPTS SHLVL SPROMPT SRANDOM TERM TERMINFO TERMINFO_DIRS TMOUT TRY_BLOCK_ERROR
  TRY_BLOCK_INTERRUPT TTYIDLE UID USERNAME USER_ID WATCH WORDCHARS ZLE_RPROMPT_INDENT
  ZSH_EVAL_CONTEXT ZSH_SUBSHELL`.split(/\s+/),
);
