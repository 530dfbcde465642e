import type { About, Demand } from "../json-schema/demands.js";
import type { RawNode } from "./raw-node.js";

/** One way in which a node does not satisfy a rule. */
export interface Violation extends Demand {
  raw: RawNode;
  about: About;
  /** The required name that a section lacks. */
  lacks?: string;
  /**
   * Why it is only a warning. `count`: a later layer may shorten the list. `string`: `0` is read as a
   * number, but would do as a string. `untyped`: `5` stays a string, but would do as a number.
   */
  warningReason?: "count" | "string" | "untyped";
}

/** What a rule makes of a node. */
export class Verdict {
  /** A set, because two parts of a rule may refer to the same third. */
  violations: Set<Violation> | undefined;
  /** How many of the violations are errors, and not just warnings. */
  failures = 0;

  /**
   * @param isCondition whether the rule stands in an `if` or a `not`
   * @param isSure `false` if what is absent or cannot be tested could make it fail
   */
  constructor(
    readonly isCondition = false,
    public isSure = true,
  ) {}

  /** `undefined` if it cannot be told. */
  get holds(): boolean | undefined {
    return this.failures > 0 ? false : this.isSure || undefined;
  }

  add(violation: Violation): void {
    if (this.violations?.has(violation)) return;
    (this.violations ??= new Set()).add(violation);
    if (!violation.warningReason) this.failures++;
  }

  absorb({ violations, isSure }: Verdict): void {
    if (violations) for (const violation of violations) this.add(violation);
    this.isSure &&= isSure;
  }

  asWarnings(warningReason: Violation["warningReason"]): Verdict {
    const warned = new Verdict();
    for (const violation of this.violations ?? []) warned.add({ ...violation, warningReason });
    return warned;
  }
}

/** For a rule that cannot be tested. It is shared, so nothing is added to it. */
export const NOT_SURE = /* @__PURE__ */ new Verdict(false, false);
