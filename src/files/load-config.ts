import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Key } from "../semantic/key.js";
import { originOf, type Origin } from "../settings/origin.js";
import type { Settings } from "../settings/settings.js";
import { objectOf, type NestedObject } from "../settings/to-object.js";
import { applySchema, applySchemaSync } from "../settings/validate.js";
import { Layers, type LoadOptions } from "./layers.js";
import { readBytes, readBytesSync } from "./read-bytes.js";

/** The settings, and where each came from. */
export interface LoadedConfig<Config> {
  config: Config;
  /** `undefined` for a key that no layer set, such as one with a default from the schema. */
  originOf: (key: Key) => Origin | undefined;
}

type Output<Schema> = Schema extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Schema>
  : NestedObject;

/**
 * Merges files, then the environment, and validates the result.
 * @throws {ConfigError} with the errors of all layers, each blamed on its own file or variable.
 */
export async function loadConfig<Schema extends StandardSchemaV1 | undefined = undefined>(
  options: LoadOptions<Schema>,
): Promise<LoadedConfig<Output<Schema>>> {
  const layers = new Layers(options);
  for (const file of layers.files) {
    try {
      layers.add(file, await readBytes(file.path, file.options));
    } catch (caught) {
      layers.fail(file, caught);
    }
  }
  const settings = layers.finish();
  const { schema } = options;
  return loaded(
    settings,
    schema ? await applySchema(settings, schema) : objectOf(settings.root.value),
  );
}

/** The blocking form of {@link loadConfig}. An asynchronous schema is a `TypeError`. */
export function loadConfigSync<Schema extends StandardSchemaV1 | undefined = undefined>(
  options: LoadOptions<Schema>,
): LoadedConfig<Output<Schema>> {
  const layers = new Layers(options);
  for (const file of layers.files) {
    try {
      layers.add(file, readBytesSync(file.path, file.options));
    } catch (caught) {
      layers.fail(file, caught);
    }
  }
  const settings = layers.finish();
  const { schema } = options;
  return loaded(
    settings,
    schema ? applySchemaSync(settings, schema) : objectOf(settings.root.value),
  );
}

function loaded<Config>(settings: Settings, config: unknown): LoadedConfig<Config> {
  return { config: config as Config, originOf: (key) => originOf(settings, key) };
}
