import { entriesByFlatKey } from "../semantic/document.js";
import { validDocument } from "../semantic/parse.js";
import type { Document } from "../syntax/nodes.js";
import { resolveOptions, type ReadOptions, type Source } from "../source/options.js";
import { Settings, type Members } from "./settings.js";

/** Sections are objects, and values are strings. */
export interface NestedObject {
  [name: string]: string | NestedObject;
}

/**
 * Reads a file into ordinary nested objects. An empty section is `{}`.
 * @throws {ConfigError} on any error; `key-conflict` if a name is both a value and a section.
 */
export function toObject(source: Source | Document, options?: ReadOptions): NestedObject {
  return objectOf(settingsOf(source, options).root.value);
}

/** The settings of a single file. */
export function settingsOf(source: Source | Document, options: ReadOptions | undefined): Settings {
  const resolved = resolveOptions(options);
  const document = validDocument(source, resolved);
  // A text has just had its flat keys checked; a tree from the caller has not.
  if (document === source) entriesByFlatKey(document, resolved);
  const settings = new Settings(resolved);
  settings.addDocument(document, 0, resolved.filename);
  settings.errors.throwIfAny();
  return settings;
}

export function objectOf(members: Members): NestedObject {
  // Unlike assignment, `fromEntries` makes `__proto__` a property like any other.
  return Object.fromEntries(
    Array.from(members, ([name, { value }]) => [
      name,
      typeof value === "string" ? value : objectOf(value),
    ]),
  );
}
