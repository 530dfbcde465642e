// The one walk of some data beside its schema. All that needs to know what is expected of a setting
// reads its result.
import { UNCHECKED } from "../json-schema/json-schema.js";
import { chooserFor, passes } from "./evaluate.js";
import type { Expectation } from "./expectation.js";
import { isText, type Given } from "./given.js";
import { RawNode, type Instance, type WalkOptions } from "./raw-node.js";
import { stringInPlaceOf } from "./type-choice.js";
import { TypedNode } from "./typed-node.js";

/** A text that was read as another type. `expected` still has all the alternatives of its own unions. */
export interface Conversion {
  node: TypedNode;
  text: string;
  expected: Expectation;
}

export interface FollowOptions extends WalkOptions {
  /** Gets each conversion, those of a list's items before the list's. */
  conversions?: Conversion[];
}

export function follow<Setting extends Given>(
  root: Setting & { value: ReadonlyMap<string, Setting> },
  expected: Expectation,
  walk: FollowOptions,
): TypedNode<Setting> {
  type Node = TypedNode<Setting>;
  const visit = (raw: RawNode, expected: Expectation, parent?: Node): Node => {
    const instance = raw.as(expected.allowed);
    const asString = stringInPlaceOf(instance, expected.allowed);
    if (asString && !fits(instance, expected) && fits(asString, expected)) {
      const node = new TypedNode(asString, expected, parent);
      node.ambiguity = "unfitJson";
      return node;
    }
    const node = instance.members
      ? visitMembers(instance, expected.settledBy(chooserFor(instance)), parent)
      : new TypedNode(instance, expected, parent);
    const { given } = raw;
    if (isText(given) && instance.type !== "string")
      walk.conversions?.push({ node, text: given.value, expected });
    return node;
  };

  const visitMembers = (instance: Instance, expected: Expectation, parent?: Node): Node => {
    const node = new TypedNode(instance, expected, parent);
    const isList = instance.type === "array";
    node.members = new Map();
    for (const [name, member] of instance.members!) {
      const ofMember = isList ? expected.item(member.index) : expected.property(name);
      node.members.set(name, visit(member, ofMember, node));
    }
    const entries = Array.from(node.members, ([name, { value }]): Property => [name, value]);
    if (!isList && walk.isComplete) entries.push(...absentSections(expected, node.members));
    node.value = isList ? entries.map(([, item]) => item) : Object.fromEntries(entries);
    return node;
  };

  return visit(new RawNode(root, expected, walk), expected);
}

function fits(instance: Instance, { certainRules }: Expectation): boolean {
  return certainRules.every((rule) => passes(instance, rule));
}

type Property = [name: string, value: unknown];

/** A required section that is absent is given as `{}`, so that the defaults within it apply. */
function absentSections(
  expected: Expectation,
  present: ReadonlyMap<string, unknown>,
  above: Expectation[] = [],
): Property[] {
  return expected.required.flatMap((name): Property[] => {
    const section = present.has(name) ? undefined : expected.property(name);
    if (!section || above.includes(section) || !isPlainObject(section)) return [];
    const within = absentSections(section, new Map(), [...above, section]);
    return [[name, Object.fromEntries(within)]];
  });
}

/** A union is not, since nothing tells which of its alternatives an empty section would be. */
function isPlainObject({ allowed: { types, values, isOpen }, certainRules }: Expectation): boolean {
  if (isOpen || values.size > 0 || types.join() !== "object") return false;
  return certainRules.every(
    ({ unions, source }) => unions.length === 0 && !("default" in source) && !source[UNCHECKED],
  );
}
