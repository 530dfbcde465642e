import { encodeLike } from "../files/encode.js";
import { replaceFile } from "../files/replace-file.js";
import { textOf } from "../source/decode.js";
import { STANDARD_INPUT, type Input } from "./input.js";
import { stdout } from "./output.js";

/** Edits a file in place, or filters standard input. */
export async function editInput(input: Input, edit: (text: string) => string): Promise<void> {
  const { options } = input;
  const rewrite = (bytes: Uint8Array): { text: string; changed?: Uint8Array } => {
    const before = textOf(bytes, options);
    const text = edit(before);
    return {
      text,
      changed: text === before ? undefined : encodeLike(bytes, before, text, options),
    };
  };

  // The work is done before taking the lock, so a file that needs no change needs no lock either.
  const seen = input.readBytes();
  const { text, changed } = rewrite(seen);
  if (input.path === STANDARD_INPUT) return stdout.writeEncoded(text, changed ?? seen);
  if (!changed) return;
  await replaceFile(input.path, () => {
    const current = input.readBytes();
    return Buffer.compare(current, seen) === 0 ? changed : rewrite(current).changed;
  });
}
