import { fromJson as convert } from "../../write/from-json.js";
import type { Command } from "../command.js";
import { withInput } from "../input.js";
import { stdout } from "../output.js";

export const fromJson: Command = {
  summary: "Print a JSON object in this format",
  operands: "FILE",
  notes: "Numbers keep every digit. Arrays and null cannot be converted.",
  example: "header-config from-json settings.json > settings.md",

  run: ({ operands: [file], options }) =>
    withInput(file, options, (input) => stdout.write(convert(input.readText(), input.options))),
};
