import { refusal } from "../../../core/diagnostics/config-error.js";
import { toFlatMap } from "../../../core/semantic/to-flat-map.js";
import { notFound } from "../../../write/edit/suggest.js";
import type { Command } from "../command.js";
import { withText } from "../input.js";
import { stdout } from "../output.js";

export const get: Command = {
  summary: "Print the value of one flat key",
  operands: "FILE KEY",
  example: "header-config get config.md Database:Replica:host",

  run: (invocation) =>
    withText(invocation, (text, options) => {
      const [, key = ""] = invocation.operands;
      const map = toFlatMap(text, options);
      const value = map.get(key);
      if (value === undefined)
        throw refusal(notFound("key", key, [...map.keys()], options.separator), options.filename);
      stdout.write(`${value}\n`);
    }),
};
