import { settingsOf } from "../../../settings/settings-of.js";
import type { Setting } from "../../../settings/settings.js";
import type { Command } from "../command.js";
import { withText } from "../input.js";
import { stdout } from "../output.js";
import { jsonLine, printObject } from "../print-json.js";

export const toJson: Command = {
  summary: "Print the nested object as JSON",
  operands: "FILE",
  example: "header-config to-json config.md",

  run: (invocation) =>
    withText(invocation, (text, options) => print(settingsOf(text, options).root, "")),
};

function print({ value }: Setting, indent: string): void {
  if (typeof value === "string") stdout.write(jsonLine(value));
  else printObject(value, print, indent);
}
