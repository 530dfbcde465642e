import { ConfigError } from "../diagnostics/config-error.js";
import { keepFirst, MOST_KEPT, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { Place } from "./place.js";

const LAST = Infinity;

/** Gathers the errors, or the warnings, of all layers, by layer and then in file order. */
export class DiagnosticList {
  private readonly found: { layer: number; offset: number; describe: () => Diagnostic }[] = [];
  private total = 0;
  private cause: unknown;

  get isEmpty(): boolean {
    return this.total === 0;
  }

  /** `describe` is called only for a diagnostic that is kept. */
  add(place: Place, describe: () => Diagnostic): void {
    const node = place.type === "file" ? place.node : undefined;
    this.found.push({ layer: place.layer, offset: node?.position.start.offset ?? LAST, describe });
    this.total++;
  }

  /** Takes over the errors of a `ConfigError` that reading a layer threw. */
  addCaught(layer: number, caught: unknown): void {
    if (!(caught instanceof ConfigError)) throw caught;
    this.cause ??= caught.cause;
    for (const diagnostic of caught.diagnostics) {
      const offset = diagnostic.position?.start.offset ?? LAST;
      this.found.push({ layer, offset, describe: () => diagnostic });
      this.total += 1 + (diagnostic.omitted ?? 0);
    }
  }

  diagnostics(): Diagnostic[] {
    const { found, total } = this;
    found.sort((a, b) => a.layer - b.layer || a.offset - b.offset || 0);
    const first = found.slice(0, MOST_KEPT).map(({ describe }) => describe());
    return keepFirst(first, total);
  }

  throwIfAny(): void {
    if (this.isEmpty) return;
    const { cause } = this;
    throw new ConfigError(this.diagnostics(), cause === undefined ? undefined : { cause });
  }
}
