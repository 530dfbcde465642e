import type { ReadOptions, Source } from "../source/options.js";
import type { Document } from "../syntax/nodes.js";
import { objectOf, settingsOf, type NestedObject } from "./settings.js";

/**
 * Reads a file into ordinary nested objects. An empty section is `{}`.
 * @throws {ConfigError} on any error; `key-conflict` if a name is both a value and a section.
 */
export function toObject(source: Source | Document, options?: ReadOptions): NestedObject {
  return objectOf(settingsOf(source, options).root.value);
}
