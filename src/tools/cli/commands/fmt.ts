import { visible } from "../../../core/text/quote.js";
import { format } from "../../../write/format.js";
import { INVALID, SUCCESS, type Command } from "../command.js";
import { editInput, WRITING_FLAGS } from "../edit.js";
import { withInput, type Input } from "../input.js";
import { stdout } from "../output.js";

export const fmt: Command = {
  summary: "Give files the canonical layout",
  operands: "FILE...",
  flags: {
    check: { help: "change nothing; list the files that would change, and fail if any" },
    ...WRITING_FLAGS,
  },
  example: "header-config fmt --check config.md",

  async run({ operands: files, flags, options }) {
    let status = SUCCESS;
    const list = (input: Input): void => {
      const text = input.readText();
      if (format(text, input.options) === text) return;
      stdout.write(`${visible(input.options.filename!)}\n`);
      status = Math.max(status, INVALID);
    };
    const rewrite = (input: Input): Promise<void> =>
      editInput(input, flags, (text) => format(text, input.options));

    for (const file of files) {
      const outcome = await withInput(file, options, flags.has("check") ? list : rewrite);
      status = Math.max(status, outcome);
    }
    return status;
  },
};
