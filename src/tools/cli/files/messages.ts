import type { Problem } from "../../../core/diagnostics/diagnostic.js";
import { visible } from "../../../core/text/quote.js";
import { homeHint, systemReason } from "../../../node/messages.js";

export function unwritableFile(cause: unknown, path?: string): Problem {
  const message = `cannot write the file: ${systemReason(cause)}`;
  return { code: "unwritable-file", message, hint: homeHint(path) };
}

const OBSTACLES = {
  EBUSY: "it is a mount point, as a bind-mounted file is, or another program holds it open",
  EPERM: "another program holds it open, or only its owner may rename files in its folder",
  folder: "its folder is not writable, and the new text is first written beside it",
  group: "its group cannot be kept, so that group's access would go to another",
};

export function unreplaceableFile(obstacle: keyof typeof OBSTACLES): Problem {
  return {
    code: "unwritable-file",
    message: `cannot replace the file: ${OBSTACLES[obstacle]}`,
    hint: "--in-place writes into the file itself, though not atomically",
  };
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
