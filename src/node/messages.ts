import type { Problem } from "../core/diagnostics/diagnostic.js";
import { visible } from "../core/text/quote.js";
import { builtin } from "./system.js";

/** Node's `ENOENT: no such file or directory, open 'x'`, less the code and the path. */
export function systemReason(cause: unknown): string {
  // Under Jest, Node's errors are of another realm's `Error`.
  const message = String((cause as Partial<Error> | undefined)?.message ?? cause);
  return /^[A-Z\d]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function homeHint(path: string | undefined): string | undefined {
  if (!path?.startsWith("~")) return undefined;
  return 'only a shell expands "~", and not in quotes: write the home folder out, or use os.homedir()';
}

export function unreadableFile(cause: unknown, path?: string): Problem {
  const message = `cannot read the file: ${systemReason(cause)}`;
  return { code: "unreadable-file", message, hint: homeHint(path) ?? relativeHint(path) };
}

function relativeHint(path: string | undefined): string | undefined {
  const paths = builtin("node:path");
  if (path === undefined || paths.isAbsolute(path)) return undefined;
  try {
    return `looked for ${visible(paths.resolve(path))}, as a relative path starts at the working directory`;
  } catch {
    return "a relative path starts at the working directory, which no longer exists";
  }
}
