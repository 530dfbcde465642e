import { validDocument } from "../../../core/semantic/parse.js";
import { toFlatMap } from "../../../core/semantic/to-flat-map.js";
import { UsageError, type Command } from "../command.js";
import { withText } from "../input.js";
import { stdout } from "../output.js";
import { jsonLine, printObject } from "../print-json.js";
import { printVariables } from "../shell.js";

export const flat: Command = {
  summary: "Print the flat map, in file order",
  operands: "FILE",
  flags: {
    format: { value: ["json", "env"], help: "a JSON object (default), or shell variables" },
    prefix: { value: "TEXT", help: "with --format env, the start of every name" },
  },
  example: "header-config flat config.md --format env --prefix APP_",

  run(invocation) {
    const { flags } = invocation;
    const isEnv = flags.get("format") === "env";
    const prefix = flags.get("prefix") ?? "";
    if (flags.has("prefix") && !isEnv) throw new UsageError("--prefix goes with --format env");
    if (!/^(?!\d)\w*$/.test(prefix)) {
      throw new UsageError('--prefix takes ASCII letters, "_" and, after the first, digits');
    }
    return withText(invocation, (text, options) => {
      if (isEnv) return printVariables(validDocument(text, options), prefix, options);
      printObject(toFlatMap(text, options), (value) => stdout.write(jsonLine(value)));
    });
  },
};
