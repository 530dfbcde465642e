import { deliver } from "../diagnostics/config-error.js";
import type { ResolvedOptions } from "../source/options.js";
import type { Syntax } from "../syntax/grammar.js";
import { mayBlurPaths } from "./duplicates.js";
import { analyse, readingOf, type Builder } from "./pass.js";

/** Sections are objects, and values are strings. */
export interface NestedObject {
  [name: string]: string | NestedObject;
}

/** The nested object of a text, or `undefined` if a name in it needs a closer look. */
export function plainObjectOf(text: string, options: ResolvedOptions): NestedObject | undefined {
  const builder = new ObjectBuilder(options);
  const diagnostics = analyse(readingOf(text, options), builder);
  if (builder.isStuck) return undefined;
  deliver(diagnostics, options.onWarning);
  return builder.open[0];
}

const MOST_RECENT = 64;

class ObjectBuilder implements Builder {
  /** The open sections, from the root down. */
  readonly open: NestedObject[] = [{}];
  /** Whether a name is taken already, is one that objects inherit, or is too long for one. */
  isStuck = false;
  private section = this.open[0]!;
  private hasBlurredPath = false;
  private readonly recentKeys: string[] = [];
  private count = 0;

  constructor(private readonly options: ResolvedOptions) {}

  get mayHaveDuplicates(): boolean {
    return this.hasBlurredPath && !this.isStuck;
  }

  add(node: Syntax, path: readonly string[]): void {
    if (this.isStuck) return;
    if (node.type === "entry") {
      const key = this.known(node.key);
      if (this.section[key] === undefined) this.section[key] = node.value;
      else this.isStuck = true;
    } else if (node.type === "header") this.enter(node.title, path.length);
  }

  /** Sections often repeat the keys of the one above, and V8 has those strings as names already. */
  private known(key: string): string {
    const above = this.recentKeys[this.count++];
    if (above === key) return above;
    if (this.count <= MOST_RECENT) this.recentKeys[this.count - 1] = key;
    this.hasBlurredPath ||= mayBlurPaths(key, this.options.separator);
    return key;
  }

  private enter(title: string, depth: number): void {
    const { separator, limits } = this.options;
    this.count = 0;
    const parent = this.open[depth - 1]!;
    this.hasBlurredPath ||= mayBlurPaths(title, separator);
    this.isStuck = title.length > limits.maxKeyLength || parent[title] !== undefined;
    if (!this.isStuck) this.section = this.open[depth] = parent[title] = {};
  }
}
