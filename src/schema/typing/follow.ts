// The one walk of some data beside its schema. All that needs to know what is expected of a setting
// reads its result.
import type { Ambiguity } from "./messages.js";
import { chooserFor, passes } from "../json-schema/evaluate.js";
import type { Expectation } from "./expectation.js";
import { CERTAIN, rulesThatAre } from "../json-schema/gather.js";
import { isText, type GivenSection } from "./given.js";
import { UNCHECKED } from "../json-schema/json-schema.js";
import { chooseInput, type Preprocessors } from "./preprocess.js";
import { stringInPlaceOf } from "./type-choice.js";
import { RawNode, type Instance, type WalkOptions } from "./raw-node.js";

/** A text or a section, with what is expected of it and the value that it then has. */
export interface TypedNode {
  instance: Instance;
  /** The rules that apply. An object's or a list's lack the branches that its members rule out. */
  expected: Expectation;
  value: unknown;
  /** Those of an object or a list, by the names that they were given. */
  members?: Map<string, TypedNode>;
  /** Why the walk itself was not sure of `value`. */
  ambiguity?: Ambiguity;
}

export function follow(
  root: GivenSection,
  expected: Expectation,
  walk: WalkOptions,
  preprocessors?: Preprocessors,
): TypedNode {
  const visit = (raw: RawNode, expected: Expectation): TypedNode => {
    const instance = raw.as(expected.allowed);
    const asString = stringInPlaceOf(instance, expected.allowed);
    if (asString && !fits(instance, expected) && fits(asString, expected))
      return { instance: asString, expected, value: asString.scalar, ambiguity: "unfitJson" };
    const typed = instance.members
      ? visitMembers(instance, expected.settledBy(chooserFor(instance)))
      : { instance, expected, value: instance.scalar };
    const { given } = raw;
    if (!preprocessors?.length || !isText(given) || instance.type === "string") return typed;

    const input = chooseInput(given.value, typed.value, expected, preprocessors);
    if (input === "text") return { instance, expected, value: given.value };
    return input === "unclear" ? { ...typed, ambiguity: "preprocess" } : typed;
  };

  const visitMembers = (instance: Instance, expected: Expectation): TypedNode => {
    const isList = instance.type === "array";
    const members = new Map<string, TypedNode>();
    for (const [name, member] of instance.members!) {
      const ofMember = isList ? expected.item(member.index) : expected.property(name);
      members.set(name, visit(member, ofMember));
    }
    const entries = Array.from(members, ([name, { value }]): Property => [name, value]);
    if (!isList && walk.isComplete) entries.push(...absentSections(expected, members));
    const value = isList ? entries.map(([, item]) => item) : Object.fromEntries(entries);
    return { instance, expected, value, members };
  };

  return visit(new RawNode(root, expected, walk), expected);
}

function fits(instance: Instance, { rules }: Expectation): boolean {
  return rulesThatAre(rules, CERTAIN).every((rule) => passes(instance, rule));
}

type Property = [name: string, value: unknown];

/** A required section that is absent is given as `{}`, so that the defaults within it apply. */
function absentSections(
  expected: Expectation,
  present: ReadonlyMap<string, unknown> = new Map(),
  above: Expectation[] = [],
): Property[] {
  return expected.required.flatMap((name): Property[] => {
    const section = present.has(name) ? undefined : expected.property(name);
    if (!section || above.includes(section) || !isPlainObject(section)) return [];
    const within = absentSections(section, undefined, [...above, section]);
    return [[name, Object.fromEntries(within)]];
  });
}

/** A union is not, since nothing tells which of its alternatives an empty section would be. */
function isPlainObject({ allowed: { types, values, isOpen }, rules }: Expectation): boolean {
  if (isOpen || values.size > 0 || types.join() !== "object") return false;
  return rulesThatAre(rules, CERTAIN).every(
    ({ unions, source }) => unions.length === 0 && !("default" in source) && !source[UNCHECKED],
  );
}

/** What is expected of a value, with the alternatives that it does not fit left out. */
export function settled({ instance, expected, members }: TypedNode): Expectation {
  return members ? expected : expected.settledBy(chooserFor(instance));
}
