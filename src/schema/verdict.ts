import type { Issue } from "./issues.js";
import type { Subject } from "./subject.js";

/** One way in which a subject does not satisfy a rule. */
export interface Objection {
  subject: Subject;
  about: Issue["about"];
  message: string;
  /** The types, or the values as JSON, that it should have been one of. */
  wanted?: string[];
  /** Whether those are values. Then the subject may be the tag of a union. */
  isChoice?: boolean;
  /**
   * Why it is only a warning. `count`: a later layer may shorten the list. `string`: `0` is read as a
   * number, but would do as a string. `untyped`: `5` stays a string, but would do as a number.
   */
  excuse?: "count" | "string" | "untyped";
}

/** What a rule makes of a subject. */
export class Verdict {
  /** A set, because two parts of a rule may refer to the same third. */
  objections: Set<Objection> | undefined;
  /** How many of the objections have no excuse. */
  failures = 0;

  /** @param isSure `false` if what is absent or cannot be tested could make it fail */
  constructor(public isSure = true) {}

  /** `undefined` if it cannot be told. */
  get holds(): boolean | undefined {
    return this.failures > 0 ? false : this.isSure || undefined;
  }

  add(objection: Objection): void {
    if (this.objections?.has(objection)) return;
    (this.objections ??= new Set()).add(objection);
    if (!objection.excuse) this.failures++;
  }

  absorb({ objections, isSure }: Verdict): void {
    if (objections) for (const objection of objections) this.add(objection);
    this.isSure &&= isSure;
  }
}

/** How many of the values of an `enum` a message lists. */
export const MOST_LISTED = 20;

export function mismatch(subject: Subject, wanted: string[], isChoice: boolean): Objection {
  const listed = wanted.length > MOST_LISTED ? [...wanted.slice(0, MOST_LISTED), "…"] : wanted;
  const message = wanted.length > 0 ? `must be ${listed.join(" or ")}` : "no value is allowed here";
  return { subject, about: "value", message, wanted, isChoice };
}
