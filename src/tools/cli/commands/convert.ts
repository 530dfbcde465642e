import { visible } from "../../../core/text/quote.js";
import { FORMATS, type Format } from "../../convert/conversion.js";
import { formatOfName } from "../../convert/detect.js";
import type * as bundle from "../../convert/index.js";
import { loadBundle, UsageError, type Command } from "../command.js";
import { withText } from "../input.js";
import { stderr, stdout } from "../output.js";

export const convert: Command = {
  summary: "Print a .env, INI, JSON, YAML or TOML file in this format",
  operands: "FILE",
  flags: { from: { value: [...FORMATS], help: "its format, if its name does not tell" } },
  notes:
    "FILE is not changed. Comments and order stay, and numbers keep every digit.\n" +
    "What could not be carried over exactly is noted on standard error.",
  example: "header-config convert .env > config.md",

  run(invocation) {
    const { operands, flags } = invocation;
    const format = (flags.get("from") as Format | undefined) ?? formatOfName(operands[0]);
    if (!format) {
      throw new UsageError(`the name does not tell the format; add --from ${FORMATS.join("|")}`);
    }
    return withText(invocation, (source, options) => {
      const converter = loadBundle("convert") as typeof bundle;
      const { text, notes } = converter.convert(source, format, options);
      stdout.write(text);
      stdout.flush();
      const name = visible(options.filename!);
      for (const { line, message } of notes) stderr.write(`note ${name}:${line}: ${message}\n`);
    });
  },
};
