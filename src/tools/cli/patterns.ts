// Windows' shells hand `*.md` to a program as it is, so the command expands it. Only `*`, `?` and
// `**` are wildcards, so `app/[id]/*.md` and `Program Files (x86)` need no escapes.
import { lstatSync, readdirSync, statSync, type Dirent } from "node:fs";
import { parse, sep } from "node:path";
import { unlessThrown } from "../../core/prelude.js";
import { visible } from "../../core/text/quote.js";
import { errorCode, systemReason } from "../../node/system.js";
import { CommandError } from "./command.js";
import { STANDARD_INPUT, STANDARD_INPUT_NAME } from "./input.js";
import { stderr } from "./output.js";

/** Replaces each pattern with the files that it matches. */
export function expandPatterns(operands: string[]): string[] {
  return operands.flatMap((operand) =>
    hasWildcard(operand) && !exists(operand) ? expand(operand) : [operand],
  );
}

function expand(pattern: string): string[] {
  const files = filesMatching(pattern);
  if (files.length > 0) return files.map(asFileOperand);
  stderr.write(`error: no file matches the pattern "${visible(pattern)}"\n`);
  stderr.flush();
  // It stays, so that it fails as any missing file does, in `--format json` too.
  return [pattern];
}

/** A file that is named `-` must not be taken for standard input. */
function asFileOperand(path: string): string {
  return path === STANDARD_INPUT || path === STANDARD_INPUT_NAME ? `./${path}` : path;
}

/** Unlike `existsSync`, this counts a link whose target is missing. */
function exists(path: string): boolean {
  return unlessThrown(() => lstatSync(path)) !== undefined;
}

/** The `?` in the root of a Windows path such as `\\?\C:\a.md` is no wildcard. */
function hasWildcard(path: string): boolean {
  return /[*?]/.test(path.slice(parse(path).root.length));
}

/** The files that a pattern matches. They are joined by `/`, so they sort alike on every system. */
function filesMatching(pattern: string): string[] {
  const { root } = parse(pattern);
  const parts = pattern.slice(root.length).replaceAll(sep, "/").split("/");
  if (parts.at(-1) === "**") parts.push("*");
  return [...new Set(search(root, parts))].sort();
}

/** `folder` is written so that a name can follow it: `conf/`, or nothing for the current one. */
function search(folder: string, parts: string[]): string[] {
  const [part = "", ...rest] = parts;
  if (part === "**") {
    const subfolders = entriesOf(folder).filter(isSearchedFolder);
    const deeper = subfolders.flatMap(({ name }) => search(`${folder}${name}/`, parts));
    return [...search(folder, rest), ...deeper];
  }
  const paths = namesMatching(folder, part).map((name) => folder + name);
  if (rest.length === 0) return paths.filter(isFile);
  return paths.flatMap((path) => search(`${path}/`, rest));
}

/** `**` enters no hidden folder, no link, and no `node_modules`, whose files `fmt` would rewrite. */
function isSearchedFolder(entry: Dirent): boolean {
  return entry.isDirectory() && !entry.name.startsWith(".") && entry.name !== "node_modules";
}

function namesMatching(folder: string, part: string): string[] {
  if (!/[*?]/.test(part)) return [part];
  const source = part
    .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  const expression = new RegExp(`^${source}$`, process.platform === "win32" ? "isu" : "su");
  const matchesHidden = part.startsWith(".");
  return entriesOf(folder)
    .map(({ name }) => name)
    .filter((name) => expression.test(name) && (matchesHidden || !name.startsWith(".")));
}

function entriesOf(folder: string): Dirent[] {
  return ifPresent(folder || ".", (path) => readdirSync(path, { withFileTypes: true })) ?? [];
}

/** A broken link counts, so that reading it reports it. */
function isFile(path: string): boolean {
  const stats =
    ifPresent(path, (path) => statSync(path)) ?? ifPresent(path, (path) => lstatSync(path));
  return stats !== undefined && !stats.isDirectory();
}

/** Any failure but absence stops the command: `check` must not pass on files that it never saw. */
function ifPresent<Result>(path: string, read: (path: string) => Result): Result | undefined {
  try {
    return read(path);
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return undefined;
    throw new CommandError(`cannot search "${visible(path)}": ${systemReason(error)}`);
  }
}
