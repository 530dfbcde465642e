import type { StandardSchemaV1 } from "@standard-schema/spec";
import { checkKey } from "../core/semantic/key.js";
import { checkOptional, checkString, kindOf, wrongArgument } from "../core/source/arguments.js";
import type { ReadOptions } from "../core/source/options.js";
import { quote } from "../core/text/quote.js";
import type { EnvOptions } from "./env/variables.js";
import type { CoerceOption } from "./prepared-schema.js";
import type { ListMode } from "./replacing.js";

/** A file, and whether it may be absent. */
export interface FileChoice {
  path: string | URL;
  optional?: boolean;
}

/** What to load, and how. Write `satisfies LoadOptions`, since an annotation forgets the schema's type. */
export interface LoadOptions<
  Schema extends StandardSchemaV1 | undefined = StandardSchemaV1 | undefined,
>
  extends Omit<ReadOptions, "filename">, CoerceOption {
  /** Later files win, key by key. An optional one is skipped if it does not exist. */
  files?: readonly (string | URL | FileChoice)[];
  /** Without this, no variable is read. */
  env?: EnvOptions;
  /** Any Standard Schema. Without one, the result is nested strings. */
  schema?: Schema;
  /**
   * Whether a later file's list of objects is merged into an earlier one's item by item, or replaces
   * it. By default it is merged, with a warning if the items are numbered.
   */
  lists?: ListMode;
}

const OPTION_NAMES = "files env schema coerce lists encoding separator limits onWarning".split(" ");

export function checkLoadOptions(options: LoadOptions): void {
  if (kindOf(options) !== "object") throw wrongArgument("options", "an object", options);
  const { files = [], env, schema, coerce, lists } = options;
  // A misspelled `file` would otherwise load nothing, in silence.
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (options.files === undefined && unknown !== undefined) {
    throw new TypeError(`files is missing, and ${quote(unknown)} is not an option`);
  }
  if (kindOf(files) !== "array") throw wrongArgument("files", "an array", files);
  if (coerce && schema === undefined) throw new TypeError("coerce needs a schema to go with it");
  if (lists !== undefined && lists !== "merge" && lists !== "replace") {
    throw wrongArgument("lists", '"merge" or "replace"', lists);
  }
  checkOptional("env", env, "object");
  if (!env) return;
  checkString("env.prefix", env.prefix);
  checkOptional("env.source", env.source, "object");
  checkOptional("env.aliases", env.aliases, "object");
  for (const [name, key] of Object.entries(env.aliases ?? {})) checkKey(`env.aliases.${name}`, key);
  checkOptional("env.fileSuffix", env.fileSuffix, "string");
  checkOptional("env.ignoreEmpty", env.ignoreEmpty, "boolean");
}
