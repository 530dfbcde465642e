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
import { mayBlurPaths } from "./duplicates.js";
import { analyse, readingOf, type Builder } from "./pass.js";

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
    const reading = { ...readingOf(source, options), ...keeping };
    const { text, lines } = reading;
    const builder = new TreeBuilder(lines, options.separator);
    const diagnostics = analyse(reading, builder);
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

const FEW_KEYS = 16;

/** It holds the keys of one section at a time, which is far cheaper than a map of them all. */
class TreeBuilder implements Builder {
  readonly nodes: Node[] = [];
  mayHaveDuplicates = false;
  private readonly prefixes = new Set<string>();
  private prefix = "";
  private keys: string[] | Set<string> = [];

  constructor(
    private readonly lines: LineCounter,
    private readonly separator: string,
  ) {}

  add(syntax: Syntax, path: readonly string[], prefix: string): void {
    const node = treeNode(syntax, path, this.lines);
    if (node) this.nodes.push(node);
    if (syntax.type === "entry") this.mayHaveDuplicates ||= this.mayRepeat(prefix, syntax.key);
  }

  private mayRepeat(prefix: string, key: string): boolean {
    if (prefix !== this.prefix) {
      this.prefix = prefix;
      this.keys = [];
      if (!isNew(prefix, this.prefixes)) return true;
    }
    return !this.isNewKey(key) || mayBlurPaths(key, this.separator);
  }

  /** Comparing with a few keys takes less time than hashing one. */
  private isNewKey(key: string): boolean {
    const { keys } = this;
    if (!Array.isArray(keys)) return isNew(key, keys);
    for (const other of keys) if (other === key) return false;
    if (keys.push(key) > FEW_KEYS) this.keys = new Set(keys);
    return true;
  }
}

function isNew(name: string, seen: Set<string>): boolean {
  const { size } = seen;
  return seen.add(name).size > size;
}
