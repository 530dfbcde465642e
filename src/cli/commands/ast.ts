import { refusal } from "../../diagnostics/config-error.js";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { validDocument } from "../../semantic/parse.js";
import type { Document } from "../../syntax/nodes.js";
import type { ResolvedOptions } from "../../syntax/options.js";
import type { Command } from "../command.js";
import { withInput } from "../input.js";
import { printArray, printObject, toJson } from "../json.js";
import { stdout } from "../output.js";

export const ast: Command = {
  summary: "Print the tree as JSON, a node on each line",
  operands: "FILE",
  example: "header-config ast config.md",

  run: ({ operands: [file], options }) =>
    withInput(file, options, (input) => {
      const document = validDocument(input.readText(), input.options);
      checkPathsFit(document, input.options);
      printObject(new Map<string, unknown>(Object.entries(document)), (value, indent) =>
        Array.isArray(value) ? printArray(value, indent) : stdout.write(toJson(value)),
      );
      stdout.write("\n");
    }),
};

/** In memory, headers share their parents' titles. In JSON, each repeats them, as a flat key does. */
function checkPathsFit({ children }: Document, { limits, filename }: ResolvedOptions): void {
  let total = 0;
  for (const node of children) {
    if (node.type !== "header") continue;
    for (const title of node.path) total += title.length;
    if (total <= limits.maxTotalKeyLength) continue;
    const problem: Problem = {
      code: "limit-exceeded",
      message: `the paths are too long to print: maxTotalKeyLength is ${limits.maxTotalKeyLength}`,
      hint: "use the outline command, which prints each title once",
    };
    throw refusal(problem, filename, node.position);
  }
}
