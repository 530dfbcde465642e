// `port 80` passes through four forms. As a `Given`, it is the text "80". A `RawNode` adds its place
// in the tree. An `Instance` is one way to read it: as the string, or as the number. A `TypedNode`,
// the only one that is known outside this folder, is the instance that the walk has chosen.
import type { Allowed } from "../json-schema/allowed.js";
import type { Rule } from "../json-schema/rules.js";
import { coerce, type Coerced } from "./coerce.js";
import type { Expectation } from "./expectation.js";
import { isNumber, itemsOf, propertiesOf, type Given } from "./given.js";

/** What holds for all of one walk. */
export interface WalkOptions {
  /** `false` for one layer of several, to which others may add members. */
  isComplete: boolean;
  /** Gets each rule that the data reaches. */
  reached?: Set<Rule>;
}

/** A raw node, read as one type. */
export interface Instance extends Coerced {
  raw: RawNode;
  /** Those of an object or a list. */
  members: Map<string, RawNode> | undefined;
}

/** A text or a section that a schema looks at. Each alternative may read it as another type. */
export class RawNode {
  private readonly instances: Instance[] = [];

  /**
   * @param expectedBeforeUnions what is expected of it, with no union or condition above it settled
   * @param index its place in a list
   */
  constructor(
    readonly given: Given,
    readonly expectedBeforeUnions: Expectation,
    readonly walk: WalkOptions,
    readonly parent?: RawNode,
    readonly name = "",
    readonly index = -1,
  ) {}

  /** This, read as one of the types that are allowed. */
  as(allowed: Allowed): Instance {
    const { type, scalar } = coerce(this.given, allowed);
    let instance = this.instances.find((known) => known.type === type);
    if (!instance) {
      instance = { type, scalar, raw: this, members: this.membersAs(type) };
      this.instances.push(instance);
    }
    return instance;
  }

  private membersAs(type: string): Instance["members"] {
    if (type !== "object" && type !== "array") return undefined;
    const { given, expectedBeforeUnions: expected, walk } = this;
    const members = new Map<string, RawNode>();
    if (type === "object") {
      for (const [name, member] of propertiesOf(given)) {
        members.set(name, new RawNode(member, expected.property(name), walk, this, name));
      }
      return members;
    }
    const { tupleLength } = expected;
    const items = itemsOf(given, tupleLength);
    // One layer may change item 2 of a tuple, and leave the others to the layer below.
    const isPatch = !walk.isComplete && items.length < tupleLength;
    for (const [name, item] of items) {
      const index = isPatch && isNumber(name) ? Number(name) : members.size;
      members.set(name, new RawNode(item, expected.item(index), walk, this, name, index));
    }
    return members;
  }
}
