import type { Allowed } from "./allowed.js";
import { coerce, type Coerced } from "./coerce.js";
import type { Expectation } from "./expectation.js";
import { isNumber, itemsOf, propertiesOf, type Given } from "./given.js";
import type { Rule } from "./rules.js";
import type { Verdict } from "./verdict.js";

/** What holds for all of one walk. */
export interface Walk {
  /** `false` for one layer of several, to which others may add members. */
  isComplete: boolean;
  /** Told of each rule that the data reaches. */
  onRule?: (rule: Rule) => void;
}

/** A subject, read as one type. */
export interface Instance extends Coerced {
  subject: Subject;
  /** Those of an object or a list. */
  members: Map<string, Subject> | undefined;
  /** What each rule has made of it: as a demand, and as the question of an `if` or a `not`. */
  demands?: Map<Rule, Verdict>;
  answers?: Map<Rule, Verdict>;
}

/** A text or a section that a schema looks at. Each alternative may read it as another type. */
export class Subject {
  private readonly instances: Instance[] = [];

  /**
   * @param possible what is expected of it, with no union or condition above it settled
   * @param index its place in a list
   */
  constructor(
    readonly given: Given,
    readonly possible: Expectation,
    readonly walk: Walk,
    readonly parent?: Subject,
    readonly name = "",
    readonly index = -1,
  ) {}

  /** The names that lead to it from the root. */
  get path(): string[] {
    const path = this.parent?.path;
    path?.push(this.name);
    return path ?? [];
  }

  /** This, read as one of the types that are allowed. */
  as(allowed: Allowed): Instance {
    const { type, scalar } = coerce(this.given, allowed);
    let instance = this.instances.find((known) => known.type === type);
    if (!instance) {
      instance = { type, scalar, subject: this, members: this.membersAs(type) };
      this.instances.push(instance);
    }
    return instance;
  }

  private membersAs(type: string): Instance["members"] {
    if (type !== "object" && type !== "array") return undefined;
    const { given, possible, walk } = this;
    const members = new Map<string, Subject>();
    if (type === "object") {
      for (const [name, member] of propertiesOf(given)) {
        members.set(name, new Subject(member, possible.property(name), walk, this, name));
      }
      return members;
    }
    const { tupleLength } = possible;
    const items = itemsOf(given, tupleLength);
    // One layer may change item 2 of a tuple, and leave the others to the layer below.
    const isPatch = !walk.isComplete && items.length < tupleLength;
    for (const [name, item] of items) {
      const index = isPatch && isNumber(name) ? Number(name) : members.size;
      members.set(name, new Subject(item, possible.item(index), walk, this, name, index));
    }
    return members;
  }
}
