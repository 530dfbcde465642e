import { splitAtHeaders } from "../../../core/sections/sections.js";
import { validDocument } from "../../../core/semantic/parse.js";
import type { Header } from "../../../core/syntax/nodes.js";
import { visible } from "../../../core/text/quote.js";
import type { Command } from "../command.js";
import { withInput, type Input } from "../input.js";
import { stdout } from "../output.js";

export const outline: Command = {
  summary: "Print the headers as a tree, with anchors and line numbers",
  operands: "FILE",
  flags: { "free-text": { help: "take free text such as Markdown, level skips included" } },
  example: "header-config outline README.md --free-text",

  run: ({ operands: [file], flags, options }) =>
    withInput(file, options, (input) => {
      const headers = flags.has("free-text") ? freeTextHeaders(input) : configHeaders(input);
      for (const { path, title, anchor, position } of headers) {
        const name = anchor === null ? title : `${title} {#${anchor}}`;
        const indent = "  ".repeat(path.length - 1);
        stdout.write(`${indent}${visible(name)} (line ${position.start.line})\n`);
      }
    }),
};

function configHeaders(input: Input): Header[] {
  const { children } = validDocument(input.readText(), input.options);
  return children.filter((node) => node.type === "header");
}

function freeTextHeaders(input: Input): Header[] {
  const allowed = { levelSkips: true, repeatedAnchors: true };
  return splitAtHeaders(input.readText(), input.options, allowed).flatMap(
    ({ header }) => header ?? [],
  );
}
