import { isObject, listIn, resolveReference, type JsonSchema } from "./json-schema.js";

/** One way to satisfy a schema: the schema objects that then all apply. None means anything goes. */
export type Branch = readonly JsonSchema[];

/** Unions within intersections multiply. Past this many branches, a union is taken as unknown. */
const MOST_BRANCHES = 4096;

/** Unfolds the references, unions and intersections of one JSON Schema into branches. */
export class Branches {
  private readonly unfolded = new Map<JsonSchema, Branch[]>();

  constructor(private readonly root: JsonSchema) {}

  /** The ways to satisfy all of `schemas` at once. */
  ofAll(schemas: unknown[]): Branch[] {
    return product(schemas.map((schema) => this.of(schema)));
  }

  private of(schema: unknown): Branch[] {
    if (!isObject(schema)) return schema === false ? [] : [[]];
    let branches = this.unfolded.get(schema);
    if (!branches) {
      // A schema that refers straight back to itself adds nothing by that.
      this.unfolded.set(schema, []);
      this.unfolded.set(schema, (branches = this.unfold(schema)));
    }
    return branches;
  }

  private unfold(schema: JsonSchema): Branch[] {
    const { $ref, allOf, anyOf, oneOf } = schema;
    const target = typeof $ref === "string" ? resolveReference(this.root, $ref) : true;
    const outcomes = "if" in schema ? [schema.then, schema.else] : [];
    const unions = [listIn(anyOf), listIn(oneOf), outcomes].filter(({ length }) => length > 0);
    return product([
      [[schema]],
      this.ofAll([target, ...listIn(allOf)]),
      ...unions.map((union) => union.flatMap((member) => this.of(member))),
    ]);
  }
}

function product(factors: Branch[][]): Branch[] {
  let branches: Branch[] = [[]];
  for (const factor of factors) {
    if (branches.length * factor.length > MOST_BRANCHES) continue;
    branches = branches.flatMap((left) => factor.map((right) => [...new Set([...left, ...right])]));
  }
  return branches;
}

/** The values that a branch is limited to by `const` and `enum`, if it is. */
export function valuesOf(branch: Branch): unknown[] | undefined {
  let values: unknown[] | undefined;
  for (const schema of branch) {
    const own = "const" in schema ? [schema.const] : schema.enum;
    if (Array.isArray(own)) values = values?.filter((value) => own.includes(value)) ?? own;
  }
  return values;
}

/** The JSON types that a branch is limited to, if it is. */
export function typesOf(branch: Branch): string[] | undefined {
  let types: string[] | undefined;
  for (const { type } of branch) {
    if (type === undefined) continue;
    const own = [type].flat().map(String);
    types = types ? commonTypes(types, own) : own;
  }
  return types;
}

function commonTypes(left: string[], right: string[]): string[] {
  const within = (some: string[], others: string[]): string[] =>
    some.filter(
      (type) => others.includes(type) || (type === "integer" && others.includes("number")),
    );
  return [...new Set([...within(left, right), ...within(right, left)])];
}

/** The schemas that a branch gives a member: its own, or else those for additional properties. */
export function memberSchemas(branch: Branch, name: string): unknown[] {
  return branch.flatMap((schema) => {
    const { properties, patternProperties } = schema;
    const own = isObject(properties) && Object.hasOwn(properties, name) ? [properties[name]] : [];
    for (const [pattern, member] of Object.entries(patternProperties ?? {})) {
      if (matches(pattern, name)) own.push(member);
    }
    const additional = schema.additionalProperties ?? schema.unevaluatedProperties;
    return own.length > 0 || additional === undefined || additional === false ? own : [additional];
  });
}

function matches(pattern: string, name: string): boolean {
  try {
    return new RegExp(pattern, "u").test(name);
  } catch {
    return false;
  }
}

/** The schemas that a branch gives an item. Before 2020, a tuple's were an array in `items`. */
export function itemSchemas(branch: Branch, index: number): unknown[] {
  return branch.map(({ prefixItems, items, additionalItems }) =>
    Array.isArray(items)
      ? ((items[index] as unknown) ?? additionalItems)
      : (listIn(prefixItems)[index] ?? items),
  );
}

/** The members that a branch names. */
export function namesOf(branch: Branch): string[] {
  return branch.flatMap(({ properties, required, propertyNames }) => [
    ...(isObject(properties) ? Object.keys(properties) : []),
    ...listIn(required).map(String),
    ...(isObject(propertyNames) ? listIn(propertyNames.enum).map(String) : []),
  ]);
}
