import { visible } from "../text/quote.js";
import { fixAll, type Change } from "../write/fixes/fix-all.js";
import type { Invocation } from "./command.js";
import { editInput } from "./edit.js";
import type { Input } from "./input.js";
import type { Output } from "./output.js";

/** `check --fix`: rewrites a file, and lists each change in `log`. */
export async function fix(input: Input, flags: Invocation["flags"], log: Output): Promise<void> {
  let changes: Change[] = [];
  await editInput(input, flags, (text) => {
    const fixed = fixAll(text, input.options);
    changes = fixed.changes;
    return fixed.text;
  });
  for (const { code, line, title } of changes) {
    log.write(`fixed[${code}] ${visible(input.options.filename!)}:${line}: ${title}\n`);
  }
}
