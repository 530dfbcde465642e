import type { Problem } from "../diagnostic.js";
import { visible } from "../../text/quote.js";

/** Node's `ENOENT: no such file or directory, open 'x'`, less the code and the path. */
export function systemReason(cause: unknown): string {
  const message = cause instanceof Error ? cause.message : String(cause);
  return /^[A-Z\d]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function unreadableFile(cause: unknown): Problem {
  return { code: "unreadable-file", message: `cannot read the file: ${systemReason(cause)}` };
}

export function unwritableFile(cause: unknown): Problem {
  return { code: "unwritable-file", message: `cannot write the file: ${systemReason(cause)}` };
}

export function lockedFile(lock: string): Problem {
  return {
    code: "unwritable-file",
    message: `the file is locked by ${visible(lock)}`,
    hint: `if no other process is writing the file, one was killed: delete ${visible(lock)} and try again`,
  };
}

export function unencodable(encoding: string): Problem {
  return {
    code: "unwritable-file",
    message: `the file cannot be written back as ${encoding} without changing its text`,
    hint: "convert it to UTF-8 first",
  };
}
