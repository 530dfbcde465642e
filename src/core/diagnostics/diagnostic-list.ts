import { ConfigError } from "./config-error.js";
import { MOST_KEPT, type Diagnostic } from "./diagnostic.js";

/** What has no place in a text comes after all that has. */
const LAST = Number.MAX_SAFE_INTEGER;

/** Keeps the first hundred errors or warnings, by layer and then in file order, and counts the rest. */
export class DiagnosticList {
  private kept: { layer: number; offset: number; describe: () => Diagnostic }[] = [];
  private total = 0;
  private cause: unknown;

  constructor(
    private readonly severity: Diagnostic["severity"],
    private readonly most = MOST_KEPT,
  ) {}

  /** `describe` is called only for one that is kept, so a flood costs little. */
  add(offset: number | undefined = LAST, describe: () => Diagnostic, layer = 0): void {
    this.total++;
    if (this.kept.push({ layer, offset, describe }) > 2 * this.most) this.trim();
  }

  /** Takes over the diagnostics of another list, with the count of those that it left out. */
  addAll(diagnostics: Diagnostic[], layer = 0): void {
    for (const { omitted = 0, ...diagnostic } of diagnostics) {
      this.add(diagnostic.position?.start.offset, () => diagnostic, layer);
      this.total += omitted;
    }
  }

  /** Takes over the errors of a `ConfigError`. Anything else is thrown on. */
  addCaught(caught: unknown, layer = 0): void {
    if (!(caught instanceof ConfigError)) throw caught;
    this.cause ??= caught.cause;
    this.addAll(caught.diagnostics, layer);
  }

  /** The last of them says how many are left out. */
  diagnostics(): Diagnostic[] {
    this.trim();
    const { kept, severity } = this;
    const diagnostics: Diagnostic[] = kept.map(({ describe }) => ({ ...describe(), severity }));
    const omitted = this.total - diagnostics.length;
    if (omitted > 0) diagnostics.push({ ...diagnostics.pop()!, omitted });
    return diagnostics;
  }

  throwIfAny(): void {
    if (this.total === 0) return;
    const { cause } = this;
    throw new ConfigError(this.diagnostics(), cause === undefined ? undefined : { cause });
  }

  /** The sort is stable, so those of one place stay in the order in which they came. */
  private trim(): void {
    this.kept = this.kept
      .sort((a, b) => a.layer - b.layer || a.offset - b.offset)
      .slice(0, this.most);
  }
}
