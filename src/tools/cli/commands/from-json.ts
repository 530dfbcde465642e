import { writeMembers } from "../../../write/stringify/members.js";
import { Conversion } from "../../convert/conversion.js";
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
      // Unlike `convert`, this also writes a name that draws a warning, such as `"//"`.
      stdout.write(writeMembers(toMembers(readJson(conversion), conversion), options));
    });
  },
};
