import { removeKey } from "../../write/remove.js";
import type { Command } from "../command.js";
import { editInput } from "../edit.js";
import { withInput } from "../input.js";

export const unset: Command = {
  summary: "Remove one entry, and leave the rest of the file as it is",
  operands: "FILE KEY",
  example: "header-config unset config.md Server:compress",

  run: ({ operands: [file, key = ""], options }) =>
    withInput(file, options, (input) =>
      editInput(input, (text) => removeKey(text, key, input.options)),
    ),
};
