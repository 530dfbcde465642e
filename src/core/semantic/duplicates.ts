// Remembering where every key stood would slow down all the files that have no duplicate. So a text is
// first read with a cheap test of whether it may have one, and only then again to find them.
import { DiagnosticList } from "../diagnostics/diagnostic-list.js";
import { diagnose, relate, type Problem } from "../diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../source/options.js";
import type { Position } from "../text/position.js";
import { quotePath } from "../text/secret-names.js";

/** Finds the flat keys that come twice. A `Where` is whatever tells where an entry's key stands. */
export function duplicateFinder<Where>(
  { filename, separator }: ResolvedOptions,
  rangeOf: (place: Where, key: string) => Position,
  most?: number,
): {
  errors: DiagnosticList;
  add: (path: readonly string[], prefix: string, key: string, place: Where) => void;
} {
  const firsts = new Map<string, { key: string; place: Where }>();
  const errors = new DiagnosticList("error", most);
  const add = (path: readonly string[], prefix: string, key: string, place: Where): void => {
    const first = firsts.get(prefix + key);
    if (!first) return void firsts.set(prefix + key, { key, place });
    // They come in file order, so they need no offset to be sorted by.
    errors.add(undefined, () => {
      const related = relate("first set here", filename, rangeOf(first.place, first.key));
      const message = `${quotePath([...path, key], separator)} is set twice`;
      const hint = "remove one, or move it under another header";
      const problem: Problem = { code: "duplicate-key", message, hint };
      return diagnose(problem, filename, rangeOf(place, key), [related]);
    });
  };
  return { errors, add };
}

/**
 * Whether a name can collide with one in another section, as key `a:b` does with `b` under `# a`.
 * It looks for the separator's last character only, because a part is enough: under `::`, key `:b` of
 * `# a` and key `b` of `# a:` are both `a:::b`.
 */
export function mayCollide(name: string, separator: string): boolean {
  return name.includes(separator[separator.length - 1]!);
}

const FEW_KEYS = 16;

/** The cheap test. It holds the keys of one section at a time, and no map of them all. */
export class DuplicateWatch {
  private readonly prefixes = new Set<string>();
  private prefix = "";
  private keys: string[] | Set<string> = [];

  constructor(private readonly separator: string) {}

  /** Takes the next entry. `false` means that its flat key has not come before. */
  mayRepeat(prefix: string, key: string): boolean {
    if (prefix !== this.prefix) {
      this.prefix = prefix;
      this.keys = [];
      if (!isNew(prefix, this.prefixes)) return true;
    }
    return !this.isNewKey(key) || mayCollide(key, this.separator);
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
