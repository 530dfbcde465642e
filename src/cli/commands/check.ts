import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { toFlatMap } from "../../semantic/to-flat-map.js";
import { INVALID, SUCCESS, type Command } from "../command.js";
import { annotation } from "../github.js";
import { Input } from "../input.js";
import { printArray } from "../json.js";
import { stdout } from "../output.js";
import { schemaCheck } from "../schema-module.js";

export const check: Command = {
  summary: "Print every error and warning",
  operands: "FILE...",
  flags: {
    format: { value: ["pretty", "json", "github"], help: "how to print them (default pretty)" },
    schema: { value: "MODULE", help: "run MODULE, and validate with its default export" },
    strict: { help: "fail on warnings too" },
  },
  example: "header-config check --strict config.md config.local.md",

  async run({ operands: files, flags, options }) {
    const format = flags.get("format") ?? "pretty";
    const schema = flags.get("schema");
    const checkFile = schema === undefined ? checkSyntax : await schemaCheck(schema);
    const all: Diagnostic[] = [];
    let status = SUCCESS;
    for (const file of files) {
      const input = await new Input(file, options).attempt(checkFile);
      if (format === "pretty") input.draw(stdout);
      all.push(...input.diagnostics);
      status = Math.max(status, input.status);
    }

    if (format === "github") stdout.write(all.map(annotation).join(""));
    if (format === "json") {
      printArray(all);
      stdout.write("\n");
    }
    return flags.has("strict") && all.length > 0 ? Math.max(status, INVALID) : status;
  },
};

function checkSyntax(input: Input): void {
  toFlatMap(input.readText(), input.options);
}
