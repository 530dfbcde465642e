import { removeKey } from "../../../write/edit/remove.js";
import type { Command } from "../command.js";
import { editInput, WRITING_FLAGS } from "../edit.js";
import { withInput } from "../input.js";

export const unset: Command = {
  summary: "Remove one entry, and leave the rest of the file as it is",
  operands: "FILE KEY",
  flags: { comments: { help: "also remove the comments that belong to it" }, ...WRITING_FLAGS },
  example: "header-config unset config.md Server:compress",

  run: ({ operands: [file, key = ""], flags, options }) =>
    withInput(file, options, (input) => {
      const comments = flags.has("comments");
      return editInput(input, flags, (text) =>
        removeKey(text, key, { ...input.options, comments }),
      );
    }),
};
