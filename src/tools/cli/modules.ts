// The user's own modules, which --schema and --settings run.
import { pathToFileURL } from "node:url";
import { ConfigError } from "../../core/diagnostics/config-error.js";
import { planOf } from "../../node/load-config.js";
import { errorCode } from "../../node/system.js";
import { isObject } from "../../schema/json-schema/json-schema.js";
import { isSchema } from "../../schema/libraries/standard.js";
import type { LoadOptions } from "../../settings/load-options.js";
import type { Plan } from "../../settings/merge-layers.js";
import { prepareSchema, type PreparedSchema } from "../../settings/prepared-schema.js";
import type { Validation } from "../../settings/validate.js";
import { CommandError } from "./command.js";
import { guardAgainst } from "./module-guard.js";
import { describeFailure, describeThrown, isThrownIn } from "./thrown.js";

/** Runs the module at `path`, and gives its default export. `role` names it in errors. */
export async function defaultExport(path: string, role: string): Promise<unknown> {
  guardAgainst(path);
  let exported: unknown;
  try {
    exported = ((await import(pathToFileURL(path).href)) as { default?: unknown }).default;
  } catch (error) {
    throw new CommandError(`cannot load the ${role} ${path}: ${loadFailure(error, path)}`);
  }
  // A module compiled to CommonJS has its default export in `exports.default`.
  const isCompiled = isObject(exported) && !isSchema(exported) && "default" in exported;
  return isCompiled ? (exported as { default: unknown }).default : exported;
}

function loadFailure(error: unknown, path: string): string {
  if (errorCode(error) === "ERR_UNKNOWN_FILE_EXTENSION" && /\.[cm]?tsx?$/.test(path)) {
    return 'this Node cannot run TypeScript; name the compiled file, or set NODE_OPTIONS="--import tsx"';
  }
  if (path.endsWith(".json"))
    return "it is no module; to use a JSON Schema, name it on the file's first line: <!-- header-config schema=PATH -->";
  // Node's loader speaks of files, imports and syntax, and has seen no value.
  if (!isThrownIn("node:internal/modules/", error)) {
    const advice = error instanceof ConfigError ? "" : "; run the module with node to see it";
    return `it threw ${describeThrown(error)}${advice}`;
  }
  // Its message goes on to name this program as the importer, which helps nobody.
  return String(error).replace(` imported from ${__filename}`, "");
}

export async function schemaIn(path: string, coerces: boolean): Promise<PreparedSchema> {
  const schema = await defaultExport(path, "schema");
  if (!isSchema(schema)) {
    const advice = isObject(schema) ? "; for loadConfig's options, use --settings" : "";
    throw new CommandError(`the default export of ${path} is not a Standard Schema${advice}`);
  }
  const { failure, cause } = coerces ? prepareSchema(schema).facts() : {};
  if (failure) {
    throw new CommandError(
      `--coerce needs a JSON Schema, and ${path} offers none: ${describeFailure(failure, cause)}; ` +
        "otherwise, use --settings and give coerce a JSON Schema",
    );
  }
  return prepareSchema(schema, coerces);
}

export async function settingsIn(path: string): Promise<LoadOptions> {
  const options = await defaultExport(path, "settings");
  if (isObject(options) && !isSchema(options)) return options;
  const advice = isSchema(options) ? "; for a schema, use --schema" : "";
  throw new CommandError(`the default export of ${path} is not loadConfig's options${advice}`);
}

/** `options` are those of the module at `path`, which is to blame if they are wrong. */
export function checkedPlan(options: LoadOptions, path: string): Plan {
  try {
    return planOf(options);
  } catch (error) {
    // A getter among the options can throw a TypeError too.
    if (!(error instanceof TypeError && isThrownIn(__filename, error))) throw error;
    throw new CommandError(
      `in the default export of ${path}: ${describeFailure(error.message, error.cause)}`,
    );
  }
}

export async function runValidation(
  validation: Validation,
  subject = "the settings",
): Promise<unknown> {
  try {
    return await validation.run();
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    throw new CommandError(`the schema threw on ${subject}: ${describeThrown(error)}`);
  }
}
