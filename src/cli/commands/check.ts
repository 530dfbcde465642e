import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { toFlatMap } from "../../semantic/to-flat-map.js";
import { settingsOf } from "../../settings/settings.js";
import { INVALID, type Command, type Invocation } from "../command.js";
import { annotation } from "../github.js";
import { Input, statusOf } from "../input.js";
import { printArray } from "../json.js";
import { checkChoiceOfInput, Merged, SETTINGS_FLAGS } from "../merged.js";
import { runSchema, schemaIn } from "../modules.js";
import { stdout } from "../output.js";

export const check: Command = {
  summary: "Print every error and warning",
  operands: "[FILE...]",
  flags: {
    format: { value: ["pretty", "json", "github"], help: "how to print them (default pretty)" },
    strict: { help: "fail on warnings too" },
    ...SETTINGS_FLAGS,
  },
  notes: "Each FILE is checked on its own. With --settings, the merged result is.",
  example: "header-config check --strict config.md config.local.md",

  async run(invocation) {
    checkChoiceOfInput(invocation);
    const { flags } = invocation;
    const format = flags.get("format") ?? "pretty";
    const checkAll = flags.has("settings") ? checkMerged : checkEach;
    const all = await checkAll(invocation, format === "pretty");

    if (format === "github") stdout.write(all.map(annotation).join(""));
    if (format === "json") {
      printArray(all);
      stdout.write("\n");
    }
    const status = statusOf(all);
    return flags.has("strict") && all.length > 0 ? Math.max(status, INVALID) : status;
  },
};

async function checkMerged(invocation: Invocation, draws: boolean): Promise<Diagnostic[]> {
  const merged = await Merged.load(invocation);
  if (draws) merged.draw(stdout, { withLines: true });
  return merged.diagnostics;
}

async function checkEach(
  { operands, flags, options }: Invocation,
  draws: boolean,
): Promise<Diagnostic[]> {
  const module = flags.get("schema");
  const contract = module === undefined ? undefined : await schemaIn(module, flags.has("coerce"));
  const all: Diagnostic[] = [];
  for (const file of operands) {
    const input = new Input(file, options);
    await input.attempt(async () => {
      const text = input.readText();
      if (contract) await runSchema(settingsOf(text, input.options), contract);
      else toFlatMap(text, input.options);
    });
    if (draws) input.draw(stdout);
    all.push(...input.diagnostics);
  }
  return all;
}
