import { refusal } from "../../../core/diagnostics/config-error.js";
import { validDocument } from "../../../core/semantic/parse.js";
import type { ResolvedOptions } from "../../../core/source/options.js";
import type { Document } from "../../../core/syntax/nodes.js";
import type { Command } from "../command.js";
import { withInput } from "../input.js";
import { pathsTooLong } from "../messages.js";
import { stdout } from "../output.js";
import { printArray, printObject, toJson } from "../print-json.js";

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

/** Escaped, a longer path might not fit in a string. */
const LONGEST_PATH = 2 ** 25;

/** In memory, headers share their parents' titles. In JSON, each repeats them, as a flat key does. */
function checkPathsFit({ children }: Document, { limits, filename }: ResolvedOptions): void {
  let total = 0;
  for (const node of children) {
    if (node.type !== "header") continue;
    const length = node.path.reduce((sum, title) => sum + title.length, 0);
    total += length;
    if (length > LONGEST_PATH || total > limits.maxTotalKeyLength) {
      throw refusal(pathsTooLong(), filename, node.position);
    }
  }
}
