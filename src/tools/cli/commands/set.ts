import { ConfigError } from "../../../core/diagnostics/config-error.js";
import { withoutBomAndFinalNewline } from "../../../core/text/position.js";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import { Draft } from "../../../write/draft.js";
import { nearMiss } from "../../../write/edit/near-miss.js";
import { withValue } from "../../../write/edit/set-value.js";
import { SUCCESS, UsageError, type Command } from "../command.js";
import { editInput, WRITING_FLAGS } from "../edit.js";
import { Input, STANDARD_INPUT, withInput } from "../input.js";
import { stderr } from "../output.js";

export const set: Command = {
  summary: "Set one value, and leave the rest of the file as it is",
  operands: "FILE KEY VALUE",
  flags: { create: { help: "make the file if it does not exist" }, ...WRITING_FLAGS },
  notes: 'A VALUE of "-" is read from standard input, less one final line ending.',
  example: "header-config set config.md Server:port 9090",

  async run({ operands: [file, key = "", given = ""], flags, options }) {
    const write = (value: string): Promise<number> =>
      withInput(file, options, async (input) => {
        let warning: Diagnostic | undefined;
        await editInput(input, flags, (text) => {
          const draft = new Draft(text, input.options);
          warning = nearMiss(draft, key);
          return withValue(draft, key, value);
        });
        if (warning) input.options.onWarning!(warning);
      });
    if (given !== STANDARD_INPUT) return write(given);
    if (file === STANDARD_INPUT) throw new UsageError("standard input can be read only once");

    let value = "";
    // --encoding is the file's. The value is UTF-8, as it would be on the command line.
    const source = new Input(STANDARD_INPUT, { ...options, encoding: "utf-8" });
    await source.attempt(() => {
      value = withoutBomAndFinalNewline(source.readText());
    });
    if (source.status === SUCCESS) return write(value);
    // No source frame: it would show the secret.
    stderr.write(`error: ${new ConfigError(source.diagnostics).message}\n`);
    return source.status;
  },
};
