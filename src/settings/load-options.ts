import type { StandardSchemaV1 } from "@standard-schema/spec";
import { checkKey } from "../semantic/key.js";
import { checkOptional, checkString, kindOf, wrongArgument } from "../source/arguments.js";
import type { ReadOptions } from "../source/options.js";
import type { CoerceOption } from "./contract.js";
import type { EnvOptions } from "./env/variables.js";

export interface FileChoice {
  path: string | URL;
  optional?: boolean;
}

/** What to load, and how. */
export interface LoadOptions<Schema extends StandardSchemaV1 | undefined = undefined>
  extends Omit<ReadOptions, "filename">, CoerceOption {
  /** Later files win, key by key. An optional one is skipped if it does not exist. */
  files: readonly (string | URL | FileChoice)[];
  /** Without this, no variable is read. */
  env?: EnvOptions;
  schema?: Schema;
}

export type AnyLoadOptions = LoadOptions<StandardSchemaV1 | undefined>;

export function checkLoadOptions(options: AnyLoadOptions): void {
  if (kindOf(options) !== "object") throw wrongArgument("options", "an object", options);
  const { files, env, schema, coerce } = options;
  if (kindOf(files) !== "array") throw wrongArgument("files", "an array", files);
  if (coerce && schema === undefined) throw new TypeError("coerce needs a schema to go with it");
  checkOptional("env", env, "object");
  if (!env) return;
  checkString("env.prefix", env.prefix);
  checkOptional("env.source", env.source, "object");
  checkOptional("env.aliases", env.aliases, "object");
  for (const [name, key] of Object.entries(env.aliases ?? {})) checkKey(`env.aliases.${name}`, key);
  checkOptional("env.fileSuffix", env.fileSuffix, "string");
  checkOptional("env.ignoreEmpty", env.ignoreEmpty, "boolean");
}
