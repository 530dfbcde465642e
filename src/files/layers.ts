import type { StandardSchemaV1 } from "@standard-schema/spec";
import { checkOptional, checkString, kindOf, wrongArgument } from "../source/arguments.js";
import { ConfigError } from "../diagnostics/config-error.js";
import { validDocument } from "../semantic/parse.js";
import { addEnvironment } from "../settings/environment.js";
import { Settings } from "../settings/settings.js";
import { checkSchema } from "../settings/validate.js";
import { resolveOptions, type ReadOptions, type ResolvedOptions } from "../source/options.js";
import { pathName } from "./read-bytes.js";
import { errorCode } from "./system.js";

interface FileChoice {
  path: string | URL;
  optional?: boolean;
}

/** What to load, and how. */
export interface LoadOptions<Schema extends StandardSchemaV1 | undefined = undefined> extends Omit<
  ReadOptions,
  "filename"
> {
  /** Later files win, key by key. An optional one is skipped if it does not exist. */
  files: readonly (string | URL | FileChoice)[];
  /** Variables whose names start with `prefix` win over the files. `source` is `process.env` by default. */
  env?: { prefix: string; source?: Record<string, string | undefined> };
  schema?: Schema;
}

interface File {
  layer: number;
  path: string;
  isOptional: boolean;
  options: ResolvedOptions;
}

/** The steps of loading that do not depend on how the files are read. */
export class Layers {
  readonly files: File[];
  private readonly settings: Settings;
  private readonly env: LoadOptions["env"];

  constructor(options: LoadOptions<StandardSchemaV1 | undefined>) {
    if (kindOf(options) !== "object") throw wrongArgument("options", "an object", options);
    const { files, env, schema } = options;
    if (kindOf(files) !== "array") throw wrongArgument("files", "an array", files);
    checkOptional("env", env, "object");
    if (env) checkString("env.prefix", env.prefix);
    checkOptional("env.source", env?.source, "object");
    if (schema !== undefined) checkSchema(schema);

    const resolved = resolveOptions(options);
    this.files = files.map((file, layer) => {
      const { path, optional }: FileChoice =
        typeof file === "string" || file instanceof URL ? { path: file } : { ...file };
      checkOptional(`files[${layer}].optional`, optional, "boolean");
      const filename = pathName(`files[${layer}]`, path);
      return { layer, path: filename, isOptional: !!optional, options: { ...resolved, filename } };
    });
    // What is missing from the root is missing from the first file that has to exist.
    const filename = this.files.find(({ isOptional }) => !isOptional)?.path;
    this.settings = new Settings({ ...resolved, filename });
    this.env = env;
  }

  add({ layer, path, options }: File, bytes: Uint8Array): void {
    this.settings.addDocument(validDocument(bytes, options), layer, path);
  }

  fail({ layer, isOptional }: File, caught: unknown): void {
    const code = caught instanceof ConfigError ? errorCode(caught.cause) : undefined;
    if (isOptional && (code === "ENOENT" || code === "ENOTDIR")) return;
    this.settings.errors.addCaught(layer, caught);
  }

  finish(): Settings {
    const { settings, env, files } = this;
    // Names are matched against the files, so they cannot be read while a file is broken.
    if (env && settings.errors.isEmpty) {
      addEnvironment(settings, files.length, env.prefix, env.source ?? process.env);
    }
    settings.errors.throwIfAny();
    return settings;
  }
}
