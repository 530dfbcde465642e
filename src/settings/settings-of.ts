import { flattenDocument, isDocument } from "../core/semantic/document.js";
import { validDocument } from "../core/semantic/parse.js";
import { plainObjectOf, type NestedObject } from "../core/semantic/plain-object.js";
import { textOf } from "../core/source/decode.js";
import { resolveOptions, type ReadOptions, type Source } from "../core/source/options.js";
import type { Document } from "../core/syntax/nodes.js";
import { Merger, type MergeRules } from "./merger.js";
import { emptySettings, objectOf, type Settings } from "./settings.js";

/**
 * Reads a file into ordinary nested objects. An empty section is `{}`.
 * @throws {ConfigError} on any error; `key-conflict` if a name is both a value and a section.
 */
export function toObject(source: Source | Document, options?: ReadOptions): NestedObject {
  const resolved = resolveOptions(options);
  const input = isDocument(source) ? source : textOf(source, resolved);
  const plain = typeof input === "string" ? plainObjectOf(input, resolved) : undefined;
  return plain ?? (objectOf(settingsOf(input, resolved).root.value) as NestedObject);
}

/** The settings of a single file. */
export function settingsOf(
  source: Source | Document,
  options: ReadOptions | undefined,
  rules: MergeRules = {},
): Settings {
  const resolved = resolveOptions(options);
  const settings = emptySettings(resolved);
  const merger = new Merger(settings, rules);
  const file = { layer: 0, filename: resolved.filename };
  if (isDocument(source)) {
    // A text has its flat keys checked as it is read; a tree from the caller has not.
    flattenDocument(source, resolved);
    merger.addNodes(source.children, file);
  } else {
    const text = textOf(source, resolved);
    const { children, diagnostics: warnings } = validDocument(text, resolved);
    merger.addNodes(children, { ...file, text, warnings });
  }
  settings.errors.throwIfAny();
  return settings;
}
