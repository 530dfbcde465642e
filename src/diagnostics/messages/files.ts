import type { Problem } from "../diagnostic.js";

/** Node's `ENOENT: no such file or directory, open 'x'`, less the code and the path. */
export function systemReason(cause: unknown): string {
  const message = cause instanceof Error ? cause.message : String(cause);
  return /^[A-Z\d]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function unreadableFile(cause: unknown): Problem {
  return { code: "unreadable-file", message: `cannot read the file: ${systemReason(cause)}` };
}
