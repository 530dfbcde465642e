import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Key } from "../core/semantic/key.js";
import type { NestedObject } from "../core/semantic/plain-object.js";
import { checkOptional, wrongArgument } from "../core/source/arguments.js";
import { isBytes } from "../core/source/decode.js";
import { resolveOptions } from "../core/source/options.js";
import {
  checkLoadOptions,
  isTextLayer,
  overridesIn,
  unknownOptions,
  type FileChoice,
  type LoadOptions,
  type TextLayer,
} from "../settings/load-options.js";
import { mergeLayers, type Plan, type Reads } from "../settings/merge-layers.js";
import { originOf, type Origin } from "../settings/origin.js";
import { prepareSchema } from "../settings/prepared-schema.js";
import type { Settings } from "../settings/settings.js";
import { Validation } from "../settings/validate.js";
import { isUrl, pathName, readBytes, readBytesSync } from "./read-bytes.js";
import { warningListener } from "./read-config.js";

/** The settings, and where each came from. */
export interface LoadedConfig<Config> {
  config: Config;
  /** `undefined` for a key that no layer set, such as one with a default from the schema. */
  originOf: (key: Key) => Origin | undefined;
}

/** The schema's output, or nested strings if the type of the options names no particular schema. */
export type ConfigOf<Schema> = StandardSchemaV1 | undefined extends Schema
  ? NestedObject
  : Schema extends StandardSchemaV1
    ? StandardSchemaV1.InferOutput<Schema>
    : NestedObject;

/**
 * Merges files, the environment and the overrides, and validates the result.
 * @throws {ConfigError} with the errors of all layers, each blamed on its own file or variable.
 */
export async function loadConfig<Schema extends StandardSchemaV1 | undefined = undefined>(
  options: LoadOptions<Schema>,
): Promise<LoadedConfig<ConfigOf<Schema>>> {
  const plan = planOf(options);
  const reads = mergeLayers(plan);
  let step = reads.next();
  while (!step.done) {
    step = await readBytes(step.value.filename, step.value).then(
      (bytes) => reads.next(bytes),
      (error) => reads.throw(error),
    );
  }
  return loaded(step.value, await new Validation(step.value, plan.schema).run());
}

/** The blocking form of {@link loadConfig}. An asynchronous schema is a `TypeError`. */
export function loadConfigSync<Schema extends StandardSchemaV1 | undefined = undefined>(
  options: LoadOptions<Schema>,
): LoadedConfig<ConfigOf<Schema>> {
  const plan = planOf(options);
  const merged = serveSync(mergeLayers(plan));
  return loaded(merged, new Validation(merged, plan.schema).runSync());
}

export function planOf(options: LoadOptions): Plan {
  checkLoadOptions(options);
  const { env, overrides, coerce, lists } = options;
  const schema = options.schema === undefined ? undefined : prepareSchema(options.schema, coerce);
  const resolved = resolveOptions(options);
  const ignoresCase = process.platform === "win32";
  return {
    files: (options.files ?? []).map(plannedFile),
    env: env && { ...env, source: env.source ?? process.env, ignoresCase },
    overrides: overrides === undefined ? undefined : overridesIn(overrides, !!schema),
    schema,
    lists,
    options: { ...resolved, onWarning: warningListener(resolved.onWarning) },
    unknownOptions: unknownOptions(options),
  };
}

function plannedFile(
  file: string | URL | FileChoice | TextLayer,
  layer: number,
): Plan["files"][number] {
  const name = `files[${layer}]`;
  const choice = typeof file === "string" || isUrl(file) ? { path: file } : { ...file };
  if (!isTextLayer(choice)) {
    const { path, optional }: FileChoice = choice;
    if (path === undefined)
      throw wrongArgument(name, "a string, a file: URL, { path } or { text }", file);
    checkOptional(`${name}.optional`, optional, "boolean");
    return { filename: pathName(name, path), isOptional: !!optional };
  }
  const { text, filename = `<${name}>` } = choice;
  if (typeof text !== "string" && !isBytes(text))
    throw wrongArgument(`${name}.text`, "a string or a Uint8Array", text);
  checkOptional(`${name}.filename`, filename, "string");
  return { filename, text, isOptional: false };
}

/** Runs `reads` to its end, giving it each file that it asks for. */
export function serveSync<Result>(reads: Reads<Result>, read = readBytesSync): Result {
  let step = reads.next();
  while (!step.done) {
    try {
      step = reads.next(read(step.value.filename, step.value));
    } catch (error) {
      // If it is `reads` itself that threw, it has ended, and throws the error straight back.
      step = reads.throw(error);
    }
  }
  return step.value;
}

function loaded<Config>(settings: Settings, config: unknown): LoadedConfig<Config> {
  return { config: config as Config, originOf: (key) => originOf(settings, key) };
}
