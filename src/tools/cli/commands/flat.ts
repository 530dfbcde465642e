import { validDocument } from "../../../core/semantic/parse.js";
import { toFlatMap } from "../../../core/semantic/to-flat-map.js";
import { UsageError, type Command } from "../command.js";
import { withInput, type Input } from "../input.js";
import { stdout } from "../output.js";
import { printObject, toJson } from "../print-json.js";
import { shellQuote, variablesOf } from "../shell.js";

export const flat: Command = {
  summary: "Print the flat map, in file order",
  operands: "FILE",
  flags: {
    format: { value: ["json", "env"], help: "a JSON object (default), or shell variables" },
    prefix: { value: "TEXT", help: "with --format env, the start of every name" },
  },
  example: "header-config flat config.md --format env --prefix APP_",

  run({ operands: [file], flags, options }) {
    const prefix = flags.get("prefix") ?? "";
    if (flags.get("format") !== "env") {
      if (flags.has("prefix")) throw new UsageError("--prefix goes with --format env");
      return withInput(file, options, printJson);
    }
    if (!/^(?!\d)\w*$/.test(prefix)) {
      throw new UsageError('--prefix takes ASCII letters, "_" and, after the first, digits');
    }
    return withInput(file, options, (input) => printVariables(input, prefix));
  },
};

function printJson(input: Input): void {
  printObject(toFlatMap(input.readText(), input.options), (value) => stdout.write(toJson(value)));
  stdout.write("\n");
}

function printVariables(input: Input, prefix: string): void {
  const document = validDocument(input.readText(), input.options);
  for (const [name, { value }] of variablesOf(document, prefix, input.options)) {
    stdout.write(`${name}=${shellQuote(value)}\n`);
  }
}
