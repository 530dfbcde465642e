import { refusal } from "../../../core/diagnostics/config-error.js";
import { validDocument } from "../../../core/semantic/parse.js";
import type { ResolvedOptions } from "../../../core/source/options.js";
import type { Document } from "../../../core/syntax/nodes.js";
import type { Command } from "../command.js";
import { withText } from "../input.js";
import { stdout } from "../output.js";
import { jsonLine, printArray, printObject } from "../print-json.js";

export const ast: Command = {
  summary: "Print the tree as JSON, a node on each line",
  operands: "FILE",
  example: "header-config ast config.md",

  run: (invocation) =>
    withText(invocation, (text, options) => {
      const document = validDocument(text, options);
      checkPathsFit(document, options);
      printObject(new Map<string, unknown>(Object.entries(document)), (value, indent) =>
        Array.isArray(value) ? printArray(value, indent) : stdout.write(jsonLine(value)),
      );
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
      const message = "the paths of the headers are too long to print as JSON";
      const hint = "use the outline command, which prints each title once";
      throw refusal({ code: "limit-exceeded", message, hint }, filename, node.position);
    }
  }
}
