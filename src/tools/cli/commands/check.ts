import { deliver } from "../../../core/diagnostics/config-error.js";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import { toFlatMap } from "../../../core/semantic/to-flat-map.js";
import { visible } from "../../../core/text/quote.js";
import { validationOf } from "../../../settings/validate.js";
import type { Remark } from "../../../write/fixes/fix-all.js";
import { checkLayer } from "../../schema-comment/check-layer.js";
import {
  INVALID,
  schemasOf,
  UsageError,
  type Command,
  type Flags,
  type Invocation,
} from "../command.js";
import { editInput, WRITING_FLAGS } from "../edit.js";
import { annotation } from "../github.js";
import { Input, STANDARD_INPUT, statusOf } from "../input.js";
import { checkChoiceOfInput, loadLayers, SETTINGS_FLAGS } from "../layers.js";
import { runValidation, schemaIn } from "../modules.js";
import { stderr, stdout, type Output } from "../output.js";
import { printArray } from "../print-json.js";

/** Any other text can be checked with no tree. */
const MAY_NAME_SCHEMA = /<!--\s*header-config/;

export const check: Command = {
  summary: "Print every error and warning",
  operands: "[FILE...]",
  flags: {
    format: { value: ["pretty", "json", "github"], help: "how to print them (default pretty)" },
    strict: { help: "fail on warnings too" },
    fix: { help: "fix other formats' syntax, and comments written with #" },
    ...WRITING_FLAGS,
    ...SETTINGS_FLAGS,
  },
  notes:
    "Each FILE is checked on its own, against any schema that its first line names.\nWith --settings, the merged result is checked.",
  example: "header-config check --strict config.md config.local.md",

  async run(invocation) {
    checkChoiceOfInput(invocation);
    const { flags, operands } = invocation;
    if (flags.has("fix") && flags.has("settings"))
      throw new UsageError("--fix takes files, not --settings");
    if (flags.has("in-place") && !flags.has("fix"))
      throw new UsageError("--in-place goes with --fix");
    const format = flags.get("format") ?? "pretty";
    // As a filter, the command's result is the text.
    const output = flags.has("fix") && operands.includes(STANDARD_INPUT) ? stderr : stdout;
    const checkAll = flags.has("settings") ? checkMerged : checkEach;
    const all = await checkAll(invocation, format === "pretty" ? output : undefined);

    if (format === "github") output.write(all.map(annotation).join(""));
    if (format === "json") printArray(all, "", output);
    const status = statusOf(all);
    return flags.has("strict") && all.length > 0 ? Math.max(status, INVALID) : status;
  },
};

/** `frames` is where to draw the diagnostics, if anywhere. */
async function checkMerged(invocation: Invocation, frames?: Output): Promise<Diagnostic[]> {
  const loaded = await loadLayers(invocation);
  if (frames) loaded.draw(frames, { withLines: true });
  return loaded.diagnostics;
}

async function checkEach(
  { operands, flags, options }: Invocation,
  frames?: Output,
): Promise<Diagnostic[]> {
  const module = flags.get("schema");
  const schema = module === undefined ? undefined : await schemaIn(module, flags.has("coerce"));
  const all: Diagnostic[] = [];
  for (const file of operands) {
    const input = new Input(file, options);
    await input.attempt(async () => {
      if (flags.has("fix")) await fix(input, flags, frames ?? stderr);
      const text = flags.has("fix") ? input.text : input.readText();
      if (schema) {
        await runValidation(validationOf(text, schema, input.options), input.options.filename);
      } else if (!MAY_NAME_SCHEMA.test(text)) toFlatMap(text, input.options);
      else {
        const { diagnostics } = checkLayer(text, input.options, await schemasOf(file));
        deliver(diagnostics, input.options.onWarning);
      }
    });
    if (frames) input.draw(frames);
    all.push(...input.diagnostics);
  }
  return all;
}

/** Rewrites a file, and lists in `log` what was changed and what was skipped. */
async function fix(input: Input, flags: Flags, log: Output): Promise<void> {
  // dotenv loads Node's modules as it starts, which the other commands should not wait for.
  const { fixText } = await import("../../convert/fix-text.js");
  let report: Remark[] = [];
  await editInput(input, flags, (text) => {
    const fixed = fixText(text, input.options);
    report = fixed.report;
    return fixed.text;
  });
  const name = visible(input.options.filename!);
  for (const { label, line, message } of report)
    log.write(`${label} ${name}:${line}: ${message}\n`);
}
