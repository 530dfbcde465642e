import type { StandardSchemaV1 } from "@standard-schema/spec";
import { wrongArgument } from "../source/arguments.js";
import type { Document } from "../syntax/nodes.js";
import type { ReadOptions, Source } from "../source/options.js";
import { reportIssue } from "./issues.js";
import type { Settings } from "./settings.js";
import { objectOf, settingsOf } from "./to-object.js";

type Result = StandardSchemaV1.Result<unknown>;

/**
 * Reads a file's nested object through a Standard Schema, such as Zod's, Valibot's or ArkType's.
 * Every value is a string until the schema converts it.
 * @throws {ConfigError} on any error in the file; `invalid-value` for each of the schema's issues.
 */
export function validate<Schema extends StandardSchemaV1>(
  source: Source | Document,
  schema: Schema,
  options?: ReadOptions,
): StandardSchemaV1.InferOutput<Schema> {
  checkSchema(schema);
  return applySchemaSync(settingsOf(source, options), schema);
}

export function isSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as StandardSchemaV1 | undefined)?.["~standard"]?.validate === "function";
}

export function checkSchema(schema: unknown): void {
  if (!isSchema(schema)) throw wrongArgument("schema", "a Standard Schema", schema);
}

export async function applySchema(settings: Settings, schema: StandardSchemaV1): Promise<unknown> {
  return outputOf(await run(settings, schema), settings);
}

export function applySchemaSync(settings: Settings, schema: StandardSchemaV1): unknown {
  const result = run(settings, schema);
  if (!("then" in result)) return outputOf(result, settings);
  // Nobody will wait for it, and an unhandled rejection would end the process.
  result.then(undefined, () => {});
  throw new TypeError("schema is asynchronous, or threw while it ran; await loadConfig instead");
}

function run(settings: Settings, schema: StandardSchemaV1): Result | Promise<Result> {
  return schema["~standard"].validate(objectOf(settings.root.value));
}

function outputOf(result: Result, settings: Settings): unknown {
  if (!result.issues) return result.value;
  for (const issue of result.issues) reportIssue(issue, settings);
  if (settings.errors.isEmpty) reportIssue({ message: "the schema gave no reason" }, settings);
  return settings.errors.throwIfAny();
}
