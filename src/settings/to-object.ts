import { isDocument } from "../core/semantic/document.js";
import { plainObjectOf, type NestedObject } from "../core/semantic/plain-object.js";
import { textOf } from "../core/source/decode.js";
import { resolveOptions, type ReadOptions, type Source } from "../core/source/options.js";
import type { Document } from "../core/syntax/nodes.js";
import { settingsOf } from "./settings-of.js";
import { objectOf } from "./settings.js";

/**
 * Reads a file into ordinary nested objects. An empty section is `{}`.
 * @throws {ConfigError} on any error; `key-conflict` if a name is both a value and a section.
 */
export function toObject(source: Source | Document, options?: ReadOptions): NestedObject {
  const resolved = resolveOptions(options);
  const input = isDocument(source) ? source : textOf(source, resolved);
  const plain = typeof input === "string" ? plainObjectOf(input, resolved) : undefined;
  return plain ?? objectOf(settingsOf(input, resolved).root.value);
}
