// Windows' shells hand `*.md` to a program as it is, so the command expands it.
import { lstatSync } from "node:fs";
import { visible } from "../../core/text/quote.js";
import { filesMatching, hasWildcard } from "./files-matching.js";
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
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
