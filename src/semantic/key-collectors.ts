/**
 * Takes each entry as it is read. Remembering where every key stood would slow down all the files
 * that have no duplicate, so a collector only raises the suspicion, and the tree settles it.
 */
export interface KeyCollector {
  /** `false` means that no flat key has come twice. */
  mayHaveDuplicates: boolean;
  add(prefix: string, key: string, value: string): void;
}

/** Builds the flat map. */
export class MapCollector implements KeyCollector {
  readonly map = new Map<string, string>();
  mayHaveDuplicates = false;

  add(prefix: string, key: string, value: string): void {
    const { size } = this.map;
    if (this.map.set(prefix + key, value).size === size) this.mayHaveDuplicates = true;
  }
}

/**
 * Holds the keys of one section at a time, which is far cheaper than a map of them all. Keys in
 * different places clash only if their prefixes are the same, or one key holds the end of the
 * other's prefix, and so the end of a separator.
 */
export class SectionCollector implements KeyCollector {
  mayHaveDuplicates = false;
  private readonly prefixes = new Set<string>();
  private readonly separatorEnd: string;
  private prefix = "";
  private keys = new Set<string>();

  constructor(separator: string) {
    this.separatorEnd = separator.slice(-1);
  }

  add(prefix: string, key: string): void {
    if (this.mayHaveDuplicates) return;
    if (prefix !== this.prefix) {
      this.prefix = prefix;
      this.keys = new Set();
      if (!isNew(prefix, this.prefixes)) this.mayHaveDuplicates = true;
    }
    if (!isNew(key, this.keys) || key.includes(this.separatorEnd)) this.mayHaveDuplicates = true;
  }
}

function isNew(name: string, seen: Set<string>): boolean {
  const { size } = seen;
  return seen.add(name).size > size;
}
