import { splitAtHeaders } from "../../../core/sections/sections.js";
import { validDocument } from "../../../core/semantic/parse.js";
import { visible } from "../../../core/text/quote.js";
import type { Command } from "../command.js";
import { withText } from "../input.js";
import { stdout } from "../output.js";

export const outline: Command = {
  summary: "Print the headers as a tree, with anchors and line numbers",
  operands: "FILE",
  flags: { "free-text": { help: "take free text such as Markdown, level skips included" } },
  example: "header-config outline README.md --free-text",

  run: (invocation) =>
    withText(invocation, (text, options) => {
      const allowed = { levelSkips: true, repeatedAnchors: true };
      const headers = invocation.flags.has("free-text")
        ? splitAtHeaders(text, options, allowed).flatMap(({ header }) => header ?? [])
        : validDocument(text, options).children.filter((node) => node.type === "header");
      for (const { path, title, anchor, position } of headers) {
        const name = anchor === null ? title : `${title} {#${anchor}}`;
        const indent = "  ".repeat(path.length - 1);
        stdout.write(`${indent}${visible(name)} (line ${position.start.line})\n`);
      }
    }),
};
