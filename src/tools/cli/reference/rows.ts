// Every key and section that a schema names, for the example file and the reference table.
import { allowedBy } from "../../../schema/json-schema/allowed.js";
import { UNSETTLED } from "../../../schema/json-schema/gather.js";
import { listIn } from "../../../schema/json-schema/json-schema.js";
import { memberRules, type Rule } from "../../../schema/json-schema/rules.js";
import type { Expectation } from "../../../schema/typing/expectation.js";

/** Stands in a path for a name that the file chooses. */
export const ANY_NAME = "<name>";
/** After this many rows a section that was listed once is only referred to, since reuse multiplies. */
const MANY_ROWS = 2000;

export interface Row {
  path: string[];
  expected: Expectation;
  /** Whether its section must have it, where `condition` holds. */
  isRequired: boolean;
  /** Such as `kind is "disk"`, for a member of one alternative. */
  condition?: string;
  /** The earlier section that has the same members, as in a recursive schema. */
  sameAs?: string[];
  members: Row[];
}

type Member = Pick<Row, "expected" | "isRequired" | "condition"> & { name: string };

export function rootRow(root: Expectation, maxDepth: number): Row {
  const listed = new Map<string, string[]>();
  let count = 0;
  const rowOf = (member: Member, path: string[], above: Map<string, string[]>): Row => {
    const shape = shapeOf(member.expected);
    const sameAs = above.get(shape) ?? (++count > MANY_ROWS ? listed.get(shape) : undefined);
    const members = sameAs || path.length > maxDepth ? [] : listedMembers(member.expected);
    if (members.length === 0) return { ...member, path, sameAs, members: [] };
    if (shape && !listed.has(shape)) listed.set(shape, path);
    const open = shape ? new Map(above).set(shape, path) : above;
    const rows = members.map((inner) => rowOf(inner, [...path, inner.name], open));
    return { ...member, path, members: rows };
  };
  return rowOf({ name: "", expected: root, isRequired: true }, [], new Map());
}

/** Equal for two sections whose members come from the same rules. */
function shapeOf({ rules }: Expectation): string {
  const withMembers = rules.filter((rule) => memberRules(rule).length > 0);
  return withMembers.map(({ id }) => id).join();
}

function listedMembers(expected: Expectation): Member[] {
  if (!expected.takesSection) return [];
  // In a union with a string or null, what has members is the section.
  const section = expected.settledBy({ ...UNSETTLED, choose: (all) => all.filter(takesObject) });
  const members = [
    ...namedMembers(section),
    ...freelyNamedMembers(section),
    ...itemMembers(expected),
  ];
  return members.filter(({ name, expected }) => name !== "$schema" && !expected.allowed.isEmpty);
}

/** The members that all alternatives share come first, and then those of each alternative. */
function namedMembers(section: Expectation): Member[] {
  const memberOf = (owner: Expectation, name: string, condition?: string): Member => {
    const isRequired = owner.certainRules.some((rule) => requires(rule, name));
    return { name, expected: owner.property(name), isRequired, condition };
  };
  const { tag, alternatives = [] } = taggedUnionIn(section) ?? {};
  const isShared = (name: string): boolean =>
    name === tag ||
    section.certainRules.some(({ properties }) => properties?.has(name)) ||
    !alternatives.some(({ names }) => names.has(name));

  const ofAlternatives = alternatives.flatMap((alternative) => {
    const tags = [...alternative.property(tag!).allowed.values].map((one) => JSON.stringify(one));
    const own = [...alternative.names].filter((name) => !isShared(name));
    return own.map((name) => memberOf(alternative, name, `${tag} is ${tags.join(" or ")}`));
  });
  const shared = [...section.names].filter(isShared).map((name) => memberOf(section, name));
  return [...shared, ...ofAlternatives];
}

/** A union of sections that one member, the tag, tells apart. */
function taggedUnionIn(
  section: Expectation,
): { tag: string; alternatives: Expectation[] } | undefined {
  for (const union of section.certainRules.flatMap(({ unions }) => unions)) {
    const alternatives = union.typedAlternatives.filter(takesObject).map((r) => section.only(r));
    const isTag = (name: string): boolean => {
      const choices = alternatives.map((one) => [...one.property(name).allowed.values]);
      const areDistinct = new Set(choices.flat()).size === choices.flat().length;
      return areDistinct && choices.every(({ length }) => length > 0);
    };
    const tag = alternatives.length > 1 ? [...section.names].find(isTag) : undefined;
    if (tag !== undefined) return { tag, alternatives };
  }
  return undefined;
}

/** A union requires what all its alternatives do. */
function requires(rule: Rule, name: string, above: Rule[] = []): boolean {
  if (above.includes(rule)) return false;
  const isIn = (part: Rule): boolean => requires(part, name, [...above, rule]);
  const unions = rule.unions.map(({ typedAlternatives }) => typedAlternatives.filter(takesObject));
  return (
    listIn(rule.source.required).includes(name) ||
    rule.all.some(isIn) ||
    unions.some((alternatives) => alternatives.length > 0 && alternatives.every(isIn))
  );
}

/** The members of a record. One that may be anything tells nothing, and is left out. */
function freelyNamedMembers(section: Expectation): Member[] {
  const patterned = section.rules.flatMap(({ source, patternProperties = [] }) =>
    patternProperties.map(([, rule], index) => ({
      expected: section.only(rule),
      condition: `the name matches ${Object.keys(source.patternProperties as object)[index]}`,
    })),
  );
  const other = { expected: section.property(ANY_NAME) };
  const isPatterned = patterned.some(({ expected }) => expected === other.expected);
  const hasFixedNames = section.certainRules.some(
    ({ propertyNames }) => propertyNames && allowedBy(propertyNames).isChoice,
  );
  return [...patterned, ...(isPatterned || hasFixedNames ? [] : [other])]
    .filter(({ expected }) => !expected.allowed.isOpen || expected.names.size > 0)
    .map((member) => ({ ...member, name: ANY_NAME, isRequired: false }));
}

/** The first item stands for all. A list of scalars is one value, and has no rows below it. */
function itemMembers(list: Expectation): Member[] {
  if (!list.types.includes("array")) return [];
  const items = Array.from({ length: list.tupleLength + 1 }, (_, index) => list.item(index));
  const hasSections = items.some((item) => item.names.size > 0 || item.types.includes("object"));
  const hasLists = items.some((item) => item.isList);
  if (!hasSections && !hasLists) return [];
  return items
    .map((expected, index) => ({ name: String(index), expected, isRequired: false }))
    .filter(({ expected }) => expected.rules.length > 0);
}

function takesObject(rule: Rule): boolean {
  return allowedBy(rule).takes("object");
}
