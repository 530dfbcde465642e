import { existsSync } from "node:fs";
import { textOf } from "../../core/source/decode.js";
import type { Flags } from "./command.js";
import { encodeLike } from "./files/encode.js";
import { createFile, overwriteFile } from "./files/overwrite-file.js";
import { replaceFile } from "./files/replace-file.js";
import { STANDARD_INPUT, type Input } from "./input.js";
import { stdout } from "./output.js";

export const WRITING_FLAGS = {
  "in-place": { help: "write into the file itself, as in a container; this is not atomic" },
};

/** Edits a file, or filters standard input. `edit` runs again if another writer came first. */
export async function editInput(
  input: Input,
  flags: Flags,
  edit: (text: string) => string,
): Promise<void> {
  const { path, options } = input;
  const rewrite = (bytes: Uint8Array): { text: string; changed?: Uint8Array } => {
    const before = textOf(bytes, options);
    const text = edit(before);
    return text === before ? { text } : { text, changed: encodeLike(bytes, before, text, options) };
  };

  // The work is done before taking the lock, so a file that needs no change needs no lock either.
  const isNew = flags.has("create") && path !== STANDARD_INPUT && !existsSync(path);
  const seen = isNew ? new Uint8Array() : input.readBytes();
  const { text, changed } = rewrite(seen);
  let written = changed;
  if (path === STANDARD_INPUT) stdout.writeEncoded(text, changed ?? seen);
  else if (changed) {
    if (isNew) createFile(path);
    const write = flags.has("in-place") ? overwriteFile : replaceFile;
    await write(path, () => {
      const current = input.readBytes();
      if (Buffer.compare(current, seen) !== 0) written = rewrite(current).changed;
      return written;
    });
  }
  if (written) input.bytes = written;
}
