import { refusal } from "../../../core/diagnostics/config-error.js";
import { toFlatMap } from "../../../core/semantic/to-flat-map.js";
import { notFound } from "../../../write/edit/suggest.js";
import type { Command } from "../command.js";
import { withInput } from "../input.js";
import { stdout } from "../output.js";

export const get: Command = {
  summary: "Print the value of one flat key",
  operands: "FILE KEY",
  example: "header-config get config.md Database:Replica:host",

  run: ({ operands: [file, key = ""], options }) =>
    withInput(file, options, (input) => {
      const map = toFlatMap(input.readText(), input.options);
      const value = map.get(key);
      if (value === undefined) {
        const problem = notFound("key", key, [...map.keys()], options.separator);
        throw refusal(problem, input.options.filename);
      }
      stdout.write(`${value}\n`);
    }),
};
