import { diagnose, type Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import { markOf } from "../../../core/semantic/mark.js";
import { visible } from "../../../core/text/quote.js";
import { Expectation } from "../../../schema/typing/expectation.js";
import type { Merged } from "../../../settings/merge-layers.js";
import { OVERRIDES_NAME } from "../../../settings/place.js";
import type { SchemaFacts } from "../../../settings/prepared-schema.js";
import {
  explainSettings,
  MASK,
  type Explanation,
  type Sourced,
} from "../../../settings/report/effective-values.js";
import { schemasOf, type Command } from "../command.js";
import { statusOf } from "../input.js";
import { checkChoiceOfInput, loadLayers, SETTINGS_FLAGS } from "../layers.js";
import { stderr, stdout } from "../output.js";
import { jsonLine, printArray } from "../print-json.js";

export const explain: Command = {
  summary: "Print each effective value, where it came from, and what it overrode",
  operands: "[FILE...]",
  flags: {
    ...SETTINGS_FLAGS,
    prefix: { value: "TEXT", help: "lay the variables that start with TEXT over the files" },
    format: { value: ["pretty", "json"], help: "how to print them (default pretty)" },
    "show-secrets": { help: "mask nothing" },
  },
  notes: "Later files win, key by key.",
  example: "header-config explain --settings settings.mjs",

  async run(invocation) {
    checkChoiceOfInput(invocation);
    const showsSecrets = invocation.flags.has("show-secrets");
    const loaded = await loadLayers(invocation);
    // Even settings that the schema refuses are shown, since that is when their origins matter.
    if (loaded.validation) {
      const { merged, typed } = loaded.validation;
      const commented = await schemasInComments(merged, loaded.diagnostics);
      const shown = explainSettings(typed, loaded.config, commented, showsSecrets);
      if (invocation.flags.get("format") === "json") printArray(shown);
      else shown.forEach(print);
      stdout.flush();
    }
    loaded.draw(stderr, { withLines: showsSecrets });
    return statusOf(loaded.diagnostics);
  },
};

/** A schema that cannot be read adds a warning to `diagnostics`, and makes every value secret. */
async function schemasInComments(
  { documents = [] }: Merged,
  diagnostics: Diagnostic[],
): Promise<SchemaFacts[]> {
  const schemas = new Set<SchemaFacts>();
  for (const { filename, children } of documents) {
    const mark = markOf(children);
    if (!mark?.argument) continue;
    const schema = (await schemasOf(filename))(mark.argument);
    if ("code" in schema) {
      const hint = "until it can be read, any value may be secret; --show-secrets shows them";
      const warning = { ...schema, hint, isWarning: true };
      diagnostics.push(diagnose(warning, filename, mark.comment.position));
      schemas.add({ json: undefined, expected: Expectation.of() });
    } else schemas.add(schema);
  }
  return [...schemas];
}

function print(explanation: Explanation): void {
  stdout.write(`${visible(explanation.key)} = ${describe(explanation)}\n`);
  for (const earlier of explanation.overrode) stdout.write(`  overrides ${describe(earlier)}\n`);
}

function describe({ value, origin }: Sourced): string {
  const shown = value === MASK ? MASK : jsonLine(value);
  if (origin.type === "default") return `${shown}  (schema default)`;
  if (origin.type === "env") return `${shown}  (${visible(origin.name)})`;
  const line = origin.filename === OVERRIDES_NAME ? "" : `:${origin.position.start.line}`;
  return `${shown}  (${visible(origin.filename)}${line})`;
}
