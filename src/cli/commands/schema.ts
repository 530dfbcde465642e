import { isSchema } from "../../schema/json-schema.js";
import type { AnyLoadOptions } from "../../settings/load-options.js";
import { visible } from "../../text/quote.js";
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
    const options = isSchema(exported)
      ? { files: [], schema: exported }
      : (exported as AnyLoadOptions);
    const { contract, env } = checkedPlan(options, module);
    if (!contract) throw new CommandError(`the options in ${module} have no schema`);
    if (!contract.json) {
      throw new CommandError(
        `the schema in ${module} offers no JSON Schema; wrap a Valibot schema in toStandardJsonSchema`,
      );
    }
    const json = { ...contract.json, "x-env-prefix": env?.prefix, "x-env-aliases": env?.aliases };
    stdout.write(`${JSON.stringify(json, null, 2).split("\n").map(visible).join("\n")}\n`);
    return SUCCESS;
  },
};
