import type { Command } from "../command.js";
import { withInput } from "../input.js";
import { stdout } from "../output.js";

export const fromJson: Command = {
  summary: "Print a JSON object in this format",
  operands: "FILE",
  notes: "Numbers keep every digit, and comments are kept. Trailing commas are allowed.",
  example: "header-config from-json settings.json > settings.md",

  async run({ operands: [file], options }) {
    // jsonc-parser fills tables as it loads, which the other commands should not wait for.
    const { fromJson: convert } = await import("../../convert/rewrite-json.js");
    return withInput(file, options, (input) =>
      stdout.write(convert(input.readText(), input.options)),
    );
  },
};
