import { writeMembers } from "../../../write/stringify/members.js";
import { Conversion } from "../../convert/conversion.js";
import { readBack } from "../../convert/read-back.js";
import { toMembers } from "../../convert/to-members.js";
import type { Command } from "../command.js";
import { withText } from "../input.js";
import { stdout } from "../output.js";

export const fromJson: Command = {
  summary: "Print a JSON object in this format",
  operands: "FILE",
  notes: "Numbers keep every digit, and comments are kept. Trailing commas are allowed.",
  example: "header-config from-json settings.json > settings.md",

  async run(invocation) {
    // jsonc-parser fills tables as it loads, which the other commands should not wait for.
    const { readJson } = await import("../../convert/readers/json.js");
    return withText(invocation, (json, options) => {
      const conversion = new Conversion(json, "json", options);
      const tree = readJson(conversion);
      // Unlike `convert`, this looks at no warning, so it also writes a name such as `"//"`.
      const check = (text: string): void => readBack(text, tree.root, conversion, 0);
      stdout.write(writeMembers(toMembers(tree, conversion), options, check));
    });
  },
};
