import type { Problem } from "../diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../source/options.js";
import { limitExceeded } from "../source/size.js";

/** Follows a file's entries, and holds their flat keys to the limits on their length. */
export class FlatKeys {
  /** The flat key of the latest entry, less its own key. */
  keyPrefix = "";
  private path: readonly string[] | undefined;
  private total = 0;

  constructor(private readonly options: ResolvedOptions) {}

  /** Takes the next entry, and returns the limit that it exceeds, if any. */
  admit(path: readonly string[], key: string): Problem | undefined {
    const { separator, limits } = this.options;
    if (path !== this.path) {
      this.path = path;
      this.keyPrefix = "";
      for (const title of path) this.keyPrefix += title + separator;
    }
    const length = this.keyPrefix.length + key.length;
    this.total += length;
    if (length > limits.maxKeyLength) return limitExceeded("maxKeyLength", limits);
    if (this.total > limits.maxTotalKeyLength) return limitExceeded("maxTotalKeyLength", limits);
    return undefined;
  }
}
