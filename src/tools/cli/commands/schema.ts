import type { JsonSchema } from "../../../schema/json-schema/json-schema.js";
import { exportSchema, isSchema } from "../../../schema/libraries/standard.js";
import type { LoadOptions } from "../../../settings/load-options.js";
import { removeSecrets } from "../../../settings/secrets/schema-secrets.js";
import { visible } from "../../../core/text/quote.js";
import { CommandError, SUCCESS, type Command } from "../command.js";
import { checkedPlan, defaultExport } from "../modules.js";
import { stdout } from "../output.js";

export const schema: Command = {
  summary: "Print the JSON Schema of a module, for editors",
  operands: "MODULE",
  notes: "This runs MODULE. Its default export is a Standard Schema, or loadConfig's options.",
  example: "header-config schema settings.mjs > config.schema.json",

  async run({ operands: [module] }) {
    const exported = await defaultExport(module, "module");
    const options = isSchema(exported) ? { schema: exported } : (exported as LoadOptions);
    const { schema, env } = checkedPlan(options, module);
    if (!schema) throw new CommandError(`the options in ${module} have no schema`);
    const { json, failure } =
      typeof options.coerce === "object" ? { json: options.coerce } : exportSchema(schema.standard);
    if (!json) throw new CommandError(`the schema in ${module} offers no JSON Schema: ${failure}`);

    const copy = JSON.parse(JSON.stringify(json, asJson)) as JsonSchema;
    removeSecrets(copy);
    const noted = { ...copy, "x-env-prefix": env?.prefix, "x-env-aliases": env?.aliases };
    stdout.write(`${JSON.stringify(noted, null, 2).split("\n").map(visible).join("\n")}\n`);
    return SUCCESS;
  },
};

/** JSON has no bigint and no infinity. A bound that a library has already made `null` is none. */
function asJson(keyword: string, value: unknown): unknown {
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  const isBound = /^(?:exclusive)?M(?:in|ax)(?:imum|Length|Items|Properties)$/i.test(keyword);
  const isInfinite =
    typeof value === "number" ? !Number.isFinite(value) : isBound && value === null;
  return isInfinite ? undefined : value;
}
