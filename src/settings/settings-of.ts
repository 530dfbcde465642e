import { flattenDocument, isDocument } from "../core/semantic/document.js";
import { validDocument } from "../core/semantic/parse.js";
import { textOf } from "../core/source/decode.js";
import { resolveOptions, type ReadOptions, type Source } from "../core/source/options.js";
import type { Document } from "../core/syntax/nodes.js";
import { Merger } from "./merge.js";
import { emptySettings, type Settings } from "./settings.js";

/** The settings of a single file. */
export function settingsOf(source: Source | Document, options: ReadOptions | undefined): Settings {
  const resolved = resolveOptions(options);
  // A text has its flat keys checked as it is read; a tree from the caller has not.
  if (isDocument(source)) flattenDocument(source, resolved);
  const text = isDocument(source) ? undefined : textOf(source, resolved);
  const document = isDocument(source) ? source : validDocument(text!, resolved);
  const settings = emptySettings(resolved);
  new Merger(settings).addNodes(document.children, { layer: 0, filename: resolved.filename, text });
  settings.errors.throwIfAny();
  return settings;
}
