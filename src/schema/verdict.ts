import type { Subject } from "./subject.js";

/** One way in which a subject does not satisfy a rule. */
export interface Objection {
  subject: Subject;
  /** `unknown` is a name that should not be there, and `name` one that is spelled wrongly. */
  about: "value" | "name" | "unknown";
  message: string;
  /** The types, or the values as JSON, that it should have been one of. */
  wanted?: string[];
  /** Whether those are values. Then the subject may be the tag of a union. */
  isChoice?: boolean;
  /** Why it is only a warning: a later layer may cut a list, or another reading would do. */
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

export function mismatch(subject: Subject, wanted: string[], isChoice: boolean): Objection {
  const message = wanted.length > 0 ? `must be ${wanted.join(" or ")}` : "is not allowed here";
  return { subject, about: "value", message, wanted, isChoice };
}
