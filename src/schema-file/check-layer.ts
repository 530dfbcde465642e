import { ConfigError } from "../diagnostics/config-error.js";
import { diagnose, inFileOrder, isError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { markOf } from "../semantic/mark.js";
import { recoverDocument } from "../semantic/parse.js";
import type { Contract } from "../settings/contract.js";
import { Settings } from "../settings/settings.js";
import { configOfSync } from "../settings/validate.js";
import type { ResolvedOptions } from "../source/options.js";
import type { Document } from "../syntax/nodes.js";
import { invalid, type SchemaSource } from "./schema-files.js";

/** A file, checked against the schema that its mark names. `check` and the server both use this. */
export interface Layer {
  document: Document;
  contract: Contract | undefined;
  diagnostics: Diagnostic[];
}

export function checkLayer(text: string, given: ResolvedOptions, schemas: SchemaSource): Layer {
  const found: Diagnostic[] = [];
  const options = { ...given, onWarning: (warning: Diagnostic): void => void found.push(warning) };
  const document = recoverDocument(text, options);
  const mark = markOf(document.children);
  // A comment that is still open has swallowed the file, and names nothing.
  const isClosed = !!mark && text.endsWith("-->", mark.comment.position.end.offset);
  const loaded = isClosed && mark.setting ? schemas(mark.setting) : undefined;
  let problem = loaded?.problem;

  if (loaded?.contract && !document.diagnostics.some(isError)) {
    try {
      const settings = new Settings(options);
      settings.addDocument(document, { layer: 0, filename: options.filename, text });
      settings.errors.throwIfAny();
      configOfSync(settings, loaded.contract);
    } catch (caught) {
      // Anything else is the schema's doing, such as a reference that leads only to itself.
      if (caught instanceof ConfigError) found.push(...caught.diagnostics);
      else problem = invalid((caught as Error).message).problem;
    }
  }
  if (problem) found.push(diagnose(problem, options.filename, mark!.comment.position));
  return {
    document,
    contract: loaded?.contract,
    diagnostics: inFileOrder([...document.diagnostics, ...found]),
  };
}
