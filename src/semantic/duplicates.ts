import {
  diagnose,
  keepFirst,
  MOST_KEPT,
  relate,
  type Diagnostic,
} from "../diagnostics/diagnostic.js";
import { duplicateKey } from "../diagnostics/messages/reading.js";
import type { Position } from "../text/position.js";

/** Finds the flat keys that come twice. A `Place` is whatever tells where an entry's key stands. */
export class Duplicates<Place> {
  private readonly firsts = new Map<string, { key: string; place: Place }>();
  private readonly found: Diagnostic[] = [];
  private total = 0;

  constructor(
    private readonly filename: string | undefined,
    private readonly rangeOf: (place: Place, key: string) => Position,
  ) {}

  add(prefix: string, key: string, place: Place): void {
    const { filename, rangeOf } = this;
    const flatKey = prefix + key;
    const first = this.firsts.get(flatKey);
    if (!first) this.firsts.set(flatKey, { key, place });
    else if (++this.total <= MOST_KEPT) {
      const related = relate("first set here", filename, rangeOf(first.place, first.key));
      this.found.push(diagnose(duplicateKey(flatKey), filename, rangeOf(place, key), [related]));
    }
  }

  errors(): Diagnostic[] {
    return keepFirst(this.found, this.total);
  }
}

/**
 * Whether a name can make two different paths give one flat key. It must then hold the end of the
 * other's prefix, and so the end of a separator.
 */
export function mayBlurPaths(name: string, separator: string): boolean {
  return name.includes(separator[separator.length - 1]!);
}
