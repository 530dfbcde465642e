import { DiagnosticList } from "../../core/diagnostics/diagnostic-list.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Document, Entry } from "../../core/syntax/nodes.js";
import { quote } from "../../core/text/quote.js";
import { quotePath } from "../../core/text/secret-names.js";
import { PART_SEPARATOR, variablePart } from "../../settings/env/match-file-keys.js";
import { addAt, type Place, type PlacedProblem } from "../../settings/place.js";
import { stdout } from "./output.js";

/** Prints each entry as a shell's assignment, or nothing if any name is unusable. */
export function printVariables(document: Document, prefix: string, options: ResolvedOptions): void {
  const { filename, separator } = options;
  const variables = new Map<string, Entry>();
  const errors = new DiagnosticList("error");
  const quoted = ({ path, key }: Entry): string => quotePath([...path, key], separator);
  const placeOf = (node: Entry): Place => ({ type: "file", layer: 0, filename, node });
  const problemOf = (entry: Entry, name: string, first?: Entry): PlacedProblem => {
    if (first) {
      return {
        code: "key-conflict",
        message: `${quoted(entry)} and ${quoted(first)} would be the same variable`,
        hint: "rename one, so that they differ in more than case and punctuation",
        other: { message: "the other key", place: placeOf(first) },
      };
    }
    const [flaw, flag] = RESERVED_NAMES.has(name)
      ? [`${quote(name)}, which a shell acts on`, "a --prefix"]
      : ["a variable whose name starts with a digit", "a --prefix that starts with a letter"];
    const hint = `add ${flag}, or rename the key`;
    return { code: "unrepresentable", message: `${quoted(entry)} would be ${flaw}`, hint };
  };

  let section = { path: [] as readonly string[], prefix };
  for (const entry of document.children) {
    if (entry.type !== "entry") continue;
    const { path } = entry;
    if (path !== section.path) {
      section = { path, prefix: prefix + [...path.map(variablePart), ""].join(PART_SEPARATOR) };
    }
    const name = section.prefix + variablePart(entry.key);
    const first = variables.get(name);
    if (first || /^\d/.test(name) || RESERVED_NAMES.has(name))
      addAt(errors, placeOf(entry), "name", () => problemOf(entry, name, first));
    else variables.set(name, entry);
  }
  errors.throwIfAny();
  for (const [name, { value }] of variables) stdout.write(`${name}=${shellQuote(value)}\n`);
}

/**
 * Between single quotes, a POSIX shell takes every character but that quote as it is. dotenv
 * cannot read the shell's way around that, so double quotes are used where they are safe.
 */
function shellQuote(value: string): string {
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
