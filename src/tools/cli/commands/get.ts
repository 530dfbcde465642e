import { toFlatMap } from "../../../core/semantic/to-flat-map.js";
import { Draft } from "../../../write/draft.js";
import { notFoundIn } from "../../../write/edit/find.js";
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
      const value = toFlatMap(text, options).get(key);
      if (value === undefined) throw notFoundIn(new Draft(text, options), "key", key);
      stdout.write(`${value}\n`);
    }),
};
