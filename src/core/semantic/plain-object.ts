import { deliver } from "../diagnostics/config-error.js";
import type { ResolvedOptions } from "../source/options.js";
import type { Syntax } from "../syntax/grammar.js";
import { mayCollide } from "./duplicates.js";
import { analyse, passInput, type Builder } from "./pass.js";

/** Sections are objects, and values are strings. */
export interface NestedObject {
  [name: string]: string | NestedObject;
}

/**
 * Builds the nested object of an ordinary text directly. It gives `undefined` if a name comes twice,
 * is one that objects inherit, is too long, or holds the separator. The caller then merges the text as
 * a layer, which is slower, and handles or reports each of those.
 */
export function plainObjectOf(text: string, options: ResolvedOptions): NestedObject | undefined {
  const builder = new ObjectBuilder(options);
  const diagnostics = analyse(passInput(text, options), builder);
  if (builder.hasGivenUp) return undefined;
  deliver(diagnostics, options.onWarning);
  return builder.open[0];
}

const MOST_RECENT = 64;

class ObjectBuilder implements Builder {
  /** The open sections, from the root down. */
  readonly open: NestedObject[] = [{}];
  hasGivenUp = false;
  /** It gives up at the first name that comes twice. */
  readonly mayHaveDuplicates = false;
  private section = this.open[0]!;
  private readonly recentKeys: string[] = [];
  private count = 0;

  constructor(private readonly options: ResolvedOptions) {}

  add(node: Syntax, path: readonly string[]): void {
    if (this.hasGivenUp) return;
    if (node.type === "entry") {
      const key = this.reuse(node.key);
      if (this.section[key] === undefined) this.section[key] = node.value;
      else this.hasGivenUp = true;
    } else if (node.type === "header") this.enter(node.title, path.length);
  }

  /**
   * Gives the previous section's string for the key at this place, if it is equal. V8 has hashed that
   * one already, so it is faster as a property's name.
   */
  private reuse(key: string): string {
    const above = this.recentKeys[this.count++];
    if (above === key) return above;
    if (this.count <= MOST_RECENT) this.recentKeys[this.count - 1] = key;
    this.hasGivenUp = mayCollide(key, this.options.separator);
    return key;
  }

  private enter(title: string, depth: number): void {
    const { separator, limits } = this.options;
    const parent = this.open[depth - 1]!;
    this.hasGivenUp =
      title.length > limits.maxKeyLength ||
      parent[title] !== undefined ||
      mayCollide(title, separator);
    if (this.hasGivenUp) return;
    this.count = 0;
    this.section = {};
    this.open[depth] = this.section;
    parent[title] = this.section;
  }
}
