import type { Problem } from "../diagnostics/diagnostic.js";
import { limitExceeded } from "../diagnostics/messages/reading.js";
import type { ResolvedOptions } from "../syntax/options.js";

/** Joins paths and keys into flat keys, within the limits on their length. */
export class FlatKeys {
  private path: readonly string[] | undefined;
  private prefix = "";
  private total = 0;

  constructor(
    private readonly options: ResolvedOptions,
    private readonly abort: (problem: Problem) => never,
  ) {}

  join(path: readonly string[], key: string): string {
    const { separator, limits } = this.options;
    if (path !== this.path) {
      this.path = path;
      this.prefix = [...path, ""].join(separator);
    }
    const length = this.prefix.length + key.length;
    if (length > limits.maxKeyLength) this.abort(limitExceeded("maxKeyLength", limits));
    this.total += length;
    if (this.total > limits.maxTotalKeyLength) {
      this.abort(limitExceeded("maxTotalKeyLength", limits));
    }
    return this.prefix + key;
  }
}
