import { pathToFileURL } from "node:url";
import { ConfigError } from "../diagnostics/config-error.js";
import { settingsOf } from "../settings/to-object.js";
import { applySchema, isSchema } from "../settings/validate.js";
import { CommandError } from "./command.js";
import type { Input } from "./input.js";

/** Runs the module at `path`, and gives a check of files against its default export. */
export async function schemaCheck(path: string): Promise<(input: Input) => Promise<void>> {
  const module = import(pathToFileURL(path).href) as Promise<{ default?: unknown }>;
  const { default: schema } = await module.catch((error: unknown) => {
    // Node's message goes on to name this program as the importer, which helps nobody.
    const reason = String(error).replace(` imported from ${__filename}`, "");
    throw new CommandError(`cannot load the schema ${path}: ${reason}`);
  });
  if (!isSchema(schema)) {
    throw new CommandError(`the default export of ${path} is not a Standard Schema`);
  }

  return async (input) => {
    const settings = settingsOf(input.readText(), input.options);
    await applySchema(settings, schema).catch((error: unknown) => {
      if (error instanceof ConfigError) throw error;
      throw new CommandError(`the schema threw on ${input.options.filename}: ${String(error)}`);
    });
  };
}
