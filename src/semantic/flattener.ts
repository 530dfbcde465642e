import { duplicateKey, FIRST_SET_HERE } from "../diagnostics/messages/reading.js";
import type { Report } from "../diagnostics/report.js";
import type { ResolvedOptions } from "../syntax/options.js";
import { FlatKeys } from "./flat-keys.js";

/** Builds the flat map, and reports keys that are set twice. */
export class Flattener {
  readonly map = new Map<string, string>();
  /** The start and end of each key, in the order of the map. */
  private readonly offsets: number[] = [];
  private readonly flatKeys: FlatKeys;
  /** Each flat key's place in that order. Only a duplicate asks, so it is filled in only then. */
  private readonly places = new Map<string, number>();
  private readonly unplaced = this.map.keys();

  constructor(
    private readonly errors: Report,
    options: ResolvedOptions,
  ) {
    const { offsets } = this;
    this.flatKeys = new FlatKeys(options, (problem) =>
      errors.abort(offsets.at(-2)!, offsets.at(-1)!, problem),
    );
  }

  add(path: readonly string[], key: string, value: string, start: number): void {
    const { map } = this;
    const { size } = map;
    this.offsets.push(start, start + key.length);
    const flatKey = this.flatKeys.join(path, key);
    // One look-up instead of two. A value that this overwrites is in a map that is never returned.
    if (map.set(flatKey, value).size === size) this.reportDuplicate(flatKey);
  }

  private reportDuplicate(flatKey: string): void {
    const { offsets, places } = this;
    const end = offsets.pop()!;
    this.errors.add(offsets.pop()!, end, () => {
      while (!places.has(flatKey)) places.set(this.unplaced.next().value!, places.size);
      const first = 2 * places.get(flatKey)!;
      return {
        ...duplicateKey(flatKey),
        earlier: { message: FIRST_SET_HERE, start: offsets[first]!, end: offsets[first + 1]! },
      };
    });
  }
}
