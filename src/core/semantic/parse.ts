import { deliver, diagnosticsOf } from "../diagnostics/config-error.js";
import { MOST_KEPT } from "../diagnostics/diagnostic.js";
import { checkOptional } from "../source/arguments.js";
import {
  resolveOptions,
  type Options,
  type ResolvedOptions,
  type Source,
} from "../source/options.js";
import type { Syntax } from "../syntax/grammar.js";
import type { Document, Node } from "../syntax/nodes.js";
import { treeNode } from "../syntax/tree-builder.js";
import type { LineCounter } from "../text/line-counter.js";
import { startOfText } from "../text/position.js";
import { DuplicateWatch } from "./duplicates.js";
import { analyse, passInput, type Builder } from "./pass.js";

/**
 * Reads a file into its tree. With `recover`, no source makes it throw: it returns the best tree
 * it can, with the errors in `diagnostics`.
 * @throws {ConfigError} with every error in the source.
 */
export function parse(source: Source, options?: Options & { recover?: boolean }): Document {
  const resolved = resolveOptions(options);
  checkOptional("options.recover", options?.recover, "boolean");
  const document = recoverDocument(source, resolved, { warnings: MOST_KEPT });
  if (!options?.recover) deliver(document.diagnostics);
  return document;
}

/** The tree of a source that has no errors. Its warnings go to `onWarning`. */
export function validDocument(source: Source, options: ResolvedOptions): Document {
  const document = recoverDocument(source, options);
  deliver(document.diagnostics, options.onWarning);
  return document;
}

/** A source that cannot be decoded, or is past a limit, gives a document with no nodes. */
export function recoverDocument(
  source: Source,
  options: ResolvedOptions,
  keeping?: { warnings: number },
): Document {
  try {
    const input = { ...passInput(source, options), ...keeping };
    const { text, lines } = input;
    const builder = new TreeBuilder(lines, options.separator);
    const diagnostics = analyse(input, builder);
    return {
      type: "document",
      children: builder.nodes,
      diagnostics,
      position: lines.range(0, text.length),
    };
  } catch (caught) {
    return {
      type: "document",
      children: [],
      diagnostics: diagnosticsOf(caught),
      position: startOfText(),
    };
  }
}

class TreeBuilder implements Builder {
  readonly nodes: Node[] = [];
  mayHaveDuplicates = false;
  private readonly watch: DuplicateWatch;

  constructor(
    private readonly lines: LineCounter,
    separator: string,
  ) {
    this.watch = new DuplicateWatch(separator);
  }

  add(syntax: Syntax, path: readonly string[], prefix: string): void {
    const node = treeNode(syntax, path, this.lines);
    if (node) this.nodes.push(node);
    if (syntax.type === "entry")
      this.mayHaveDuplicates ||= this.watch.mayRepeat(prefix, syntax.key);
  }
}
