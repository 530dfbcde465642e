import { visible } from "../../../core/text/quote.js";
import type { JsonSchema } from "../../../schema/json-schema/json-schema.js";
import { compile } from "../../../schema/json-schema/rules.js";
import { exportSchema, isSchema } from "../../../schema/libraries/standard.js";
import { Variables } from "../../../settings/env/variables.js";
import type { LoadOptions } from "../../../settings/load-options.js";
import type { Plan } from "../../../settings/merge-layers.js";
import { addMarks } from "../../../settings/secrets/marks.js";
import { emptySettings } from "../../../settings/settings.js";
import { layerSchema } from "../../schema-comment/layer-schema.js";
import { CommandError, SUCCESS, type Command } from "../command.js";
import { checkedPlan, defaultExport } from "../modules.js";
import { stdout } from "../output.js";
import { exampleFile } from "../reference/example.js";
import { HIDDEN_DEFAULT, type Reference } from "../reference/reference.js";
import { rootRow } from "../reference/rows.js";
import { removeSecrets } from "../reference/schema-secrets.js";
import { referenceTable } from "../reference/table.js";
import { exportWithTriedDefaults } from "../reference/zod-defaults.js";
import { overrideForFile } from "../reference/zod-formats.js";
import { describeFailure } from "../thrown.js";

export const schema: Command = {
  summary: "Print a module's settings as a JSON Schema, an example file or a table",
  operands: "MODULE",
  flags: {
    format: { value: ["json", "example", "markdown"], help: "what to print (default json)" },
  },
  notes: "This runs MODULE. Its default export is a Standard Schema, or loadConfig's options.",
  example: "header-config schema settings.mjs > config.schema.json",

  async run({ operands: [module], flags }) {
    const exported = await defaultExport(module, "module");
    const options = isSchema(exported) ? { schema: exported } : (exported as LoadOptions);
    const separator = flags.get("separator");
    const plan = checkedPlan(separator ? { ...options, separator } : options, module);
    if (!plan.schema) throw new CommandError(`the options in ${module} have no schema`);
    const { standard } = plan.schema;
    const {
      json: given,
      failure,
      cause,
    } = typeof options.coerce === "object"
      ? { json: options.coerce }
      : exportSchema(standard, overrideForFile);
    if (!given)
      throw new CommandError(
        `the schema in ${module} offers no JSON Schema: ${describeFailure(failure, cause)}`,
      );

    const format = flags.get("format") ?? "json";
    const marked = (original: object): JsonSchema => {
      const json = copyOf(original);
      addMarks(json, standard, { addsKeys: given === options.coerce });
      return json;
    };
    if (format === "json") {
      stdout.write(jsonText(marked(given), plan));
      return SUCCESS;
    }
    // A schema alone is taken to be loaded with `coerce`, as the schema comment takes it.
    const coerces = isSchema(exported) || plan.schema.coerces;
    const isFromZod = given !== options.coerce && standard["~standard"].vendor === "zod";
    const json = marked(isFromZod ? await exportWithTriedDefaults(standard, coerces) : given);
    const write = format === "example" ? exampleFile : referenceTable;
    stdout.write(write(referenceOf(json, plan, coerces)));
    return SUCCESS;
  },
};

function jsonText(json: JsonSchema, { env }: Plan): string {
  removeSecrets(json);
  const noted = { ...json, "x-env-prefix": env?.prefix, "x-env-aliases": env?.aliases };
  return `${JSON.stringify(noted, null, 2).split("\n").map(visible).join("\n")}\n`;
}

function referenceOf(json: JsonSchema, { env, options }: Plan, coerces: boolean): Reference {
  const withDefaults = compile(json).filter(({ source }) => "default" in source);
  removeSecrets(json);
  for (const { source } of withDefaults) {
    if (!("default" in source)) Object.assign(source, { [HIDDEN_DEFAULT]: true });
  }
  const schema = layerSchema(json);
  if ("code" in schema) throw new CommandError(schema.message);
  const variables = env && new Variables(emptySettings(options), schema.expected, env);
  const root = rootRow(schema.expected, options.limits.maxDepth);
  return { schema, root, options, coerces, variables };
}

function copyOf(json: object): JsonSchema {
  return JSON.parse(JSON.stringify(json, asJson)) as JsonSchema;
}

/** JSON has no bigint and no infinity. A bound that a library has already made `null` is none. */
function asJson(keyword: string, value: unknown): unknown {
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  const isBound = /^(?:exclusive)?M(?:in|ax)(?:imum|Length|Items|Properties)$/i.test(keyword);
  const isInfinite =
    typeof value === "number" ? !Number.isFinite(value) : isBound && value === null;
  return isInfinite ? undefined : value;
}
