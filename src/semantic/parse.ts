import { checkOptional } from "../source/arguments.js";
import { deliver, diagnosticsOf } from "../diagnostics/config-error.js";
import { inFileOrder, keepFirst } from "../diagnostics/diagnostic.js";
import { textOf } from "../source/decode.js";
import type { Document } from "../syntax/nodes.js";
import {
  resolveOptions,
  type Options,
  type ResolvedOptions,
  type Source,
} from "../source/options.js";
import { rangeFrom } from "../text/position.js";
import { linesOf } from "../source/size.js";
import { TreeBuilder } from "../syntax/tree-builder.js";
import { indexEntries, isDocument } from "./document.js";
import { SectionCollector } from "./key-collectors.js";
import { analyse } from "./pass.js";

/**
 * Reads a file into its tree. With `recover`, no source makes it throw: it returns the best tree
 * it can, with the errors in `diagnostics`.
 * @throws {ConfigError} with every error in the source.
 */
export function parse(source: Source, options?: Options & { recover?: boolean }): Document {
  const resolved = resolveOptions(options);
  checkOptional("options.recover", options?.recover, "boolean");
  const document = recoverDocument(source, resolved, true);
  if (!options?.recover) deliver(document.diagnostics);
  return document;
}

/** A source that cannot be decoded, or is past a limit, gives a document with no nodes. */
function recoverDocument(source: Source, options: ResolvedOptions, warnings: boolean): Document {
  try {
    const text = textOf(source, options);
    const lines = linesOf(text, options);
    const tree = new TreeBuilder(lines);
    const keys = new SectionCollector(options.separator);
    const found = analyse(text, lines, options, { keys, tree, warnings });
    const duplicates = keys.mayHaveDuplicates ? indexEntries(tree.nodes, options).errors : [];
    const errors = keepFirst(inFileOrder([...found.errors, ...duplicates]));
    const diagnostics = inFileOrder([...errors, ...found.warnings]);
    const position = lines.range(0, text.length);
    return { type: "document", children: tree.nodes, diagnostics, position };
  } catch (caught) {
    const position = rangeFrom({ line: 1, column: 1, offset: 0 }, 0, 0);
    return { type: "document", children: [], diagnostics: diagnosticsOf(caught), position };
  }
}

/** The tree of a source that has no errors. Its warnings go to `onWarning`. */
export function validDocument(source: Source | Document, options: ResolvedOptions): Document {
  const { onWarning } = options;
  const document = isDocument(source) ? source : recoverDocument(source, options, !!onWarning);
  deliver(document.diagnostics, onWarning);
  return document;
}
