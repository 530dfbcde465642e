// The drafts of JSON Schema have several words for one thing. Here they are read into one form.
import { unlessThrown } from "../../core/prelude.js";
import { entriesIn, isObject, kindsOfConstraint, listIn, type JsonSchema } from "./json-schema.js";
import { References, type LoadReference } from "./references.js";

/** Whether a text matches, or `undefined` if that cannot be told. */
export type Pattern = (text: string) => boolean | undefined;

/** One schema object, linked to its subschemas. */
export interface Rule {
  id: number;
  source: JsonSchema;
  types?: string[];
  /** The scalars of `const` or `enum`. */
  values?: Set<unknown>;
  pattern?: Pattern;

  // The subschemas for the same value.
  /** From `$ref` and `allOf`. */
  all: Rule[];
  unions: Union[];
  conditions: Condition[];
  not?: Rule;

  // The subschemas for members.
  properties?: Map<string, Rule>;
  patternProperties?: [Pattern, Rule][];
  additionalProperties?: Rule;
  unevaluatedProperties?: Rule;
  propertyNames?: Rule;
  tuple?: Rule[];
  /** For the items after the tuple. */
  items?: Rule;
  unevaluatedItems?: Rule;
  contains?: Rule;

  /** A reference that leads nowhere. It allows anything. */
  brokenReference?: string;
}

export interface Union {
  alternatives: Rule[];
  /**
   * Those that tell a type. Libraries export `{}` for what JSON Schema cannot say, as in
   * `z.array(…).or(z.undefined())`, and that must not stop the others from converting a text.
   */
  typedAlternatives: Rule[];
  isExclusive: boolean;
}

export interface Condition {
  /** The `if`. */
  test: Rule;
  then: Rule;
  otherwise: Rule;
}

export interface CompileOptions {
  loadReference?: LoadReference;
  patternOf?: (source: string) => Pattern;
}

const ANYTHING: Rule = { id: -1, source: {}, all: [], unions: [], conditions: [] };
export const NOTHING: Rule = { ...ANYTHING, id: -2, source: { not: {} }, types: [] };

/** The rule of each schema object that can be reached from `root`, the root's first. */
export function compile(root: JsonSchema, options: CompileOptions = {}): Rule[] {
  const rules = new Map<JsonSchema, Rule>();
  const ruleOf = (source: unknown): Rule => {
    if (!isObject(source)) return source === false ? NOTHING : ANYTHING;
    if (!rules.has(source))
      rules.set(source, { id: rules.size, source, all: [], unions: [], conditions: [] });
    return rules.get(source)!;
  };
  const patternOf = options.patternOf ?? plainPattern;
  const isOldDraft = /draft-0[467]/.test(String(root.$schema));
  let references: References | undefined;

  ruleOf(root);
  // The loop also reaches the rules that are added while it runs.
  for (const [source, rule] of rules) {
    const reference = source.$ref ?? source.$dynamicRef ?? source.$recursiveRef;
    if (typeof reference === "string") {
      references ??= new References(root, options.loadReference);
      const target = references.resolve(reference, source);
      if (isObject(target) || typeof target === "boolean") rule.all.push(ruleOf(target));
      else rule.brokenReference = reference;
    }
    if (typeof source.pattern === "string") rule.pattern = patternOf(source.pattern);
    readValues(rule, ruleOf);
    readCombinations(rule, ruleOf);
    readMembers(rule, ruleOf, patternOf);
    // These drafts ignore the keywords beside a `$ref`. We keep them, as most validators do, but for
    // `additionalProperties`, which would refuse every member that the reference brings.
    if (reference && isOldDraft) rule.additionalProperties = undefined;
  }
  return [...rules.values()];
}

type RuleOf = (source: unknown) => Rule;

function readValues(rule: Rule, ruleOf: RuleOf): void {
  const { source } = rule;
  const orNull = source.nullable === true;
  if (source.type) rule.types = [source.type, orNull ? "null" : []].flat().map(String);

  const values: unknown = "const" in source ? [source.const] : source.enum;
  if (!Array.isArray(values)) return;
  const scalars = values.filter((value) => typeof value !== "object" || value === null);
  if (orNull) scalars.push(null);
  const others = values.filter((value) => typeof value === "object" && value !== null);
  if (others.length === 0) rule.values = new Set(scalars);
  else rule.unions.push(unionOf([{ enum: scalars }, ...others.map(exactly)].map(ruleOf), false));
}

function unionOf(alternatives: Rule[], isExclusive: boolean): Union {
  const typedAlternatives = alternatives.filter(({ source }) =>
    Object.keys(source).some(kindsOfConstraint),
  );
  return {
    alternatives,
    typedAlternatives: typedAlternatives.length > 0 ? typedAlternatives : alternatives,
    isExclusive,
  };
}

/** The schema that only this array or object satisfies, which tells the types of its members. */
function exactly(data: unknown): JsonSchema {
  if (Array.isArray(data)) {
    const prefixItems = data.map((item: unknown) => ({ const: item }));
    return { type: "array", prefixItems, items: false, minItems: data.length };
  }
  const members = entriesIn(data).map(([name, member]) => [name, { const: member }] as const);
  const required = members.map(([name]) => name);
  const properties = Object.fromEntries(members);
  return { type: "object", properties, required, additionalProperties: false };
}

function readCombinations(rule: Rule, ruleOf: RuleOf): void {
  const { source, all, unions, conditions } = rule;
  for (const part of listIn(source.allOf)) all.push(ruleOf(part));
  for (const keyword of ["anyOf", "oneOf"]) {
    const alternatives = listIn(source[keyword]).map(ruleOf);
    if (alternatives.length > 0) unions.push(unionOf(alternatives, keyword === "oneOf"));
  }
  if ("not" in source) rule.not = ruleOf(source.not);

  const addCondition = (test: unknown, then: unknown, otherwise?: unknown): void => {
    conditions.push({ test: ruleOf(test), then: ruleOf(then), otherwise: ruleOf(otherwise) });
  };
  if ("if" in source) addCondition(source.if, source.then, source.else);
  for (const keyword of ["dependencies", "dependentSchemas", "dependentRequired"]) {
    for (const [name, demand] of entriesIn(source[keyword])) {
      const isPresent = { type: "object", required: [name] };
      addCondition(isPresent, Array.isArray(demand) ? { required: demand } : demand);
    }
  }
}

const SINGLE_SUBSCHEMAS = [
  "additionalProperties",
  "unevaluatedProperties",
  "propertyNames",
  "unevaluatedItems",
  "contains",
] as const;

function readMembers(rule: Rule, ruleOf: RuleOf, patternOf: (source: string) => Pattern): void {
  const { source } = rule;
  const { properties, patternProperties, items } = source;
  if (properties) {
    rule.properties = new Map(entriesIn(properties).map(([name, one]) => [name, ruleOf(one)]));
  }
  if (patternProperties) {
    const entries = entriesIn(patternProperties);
    rule.patternProperties = entries.map(([pattern, one]) => [patternOf(pattern), ruleOf(one)]);
  }
  for (const keyword of SINGLE_SUBSCHEMAS) {
    if (keyword in source) rule[keyword] = ruleOf(source[keyword]);
  }
  // Before 2020, a tuple was an array in `items`.
  const tuple = Array.isArray(items) ? items : source.prefixItems;
  const rest = Array.isArray(items) ? source.additionalItems : items;
  if (tuple) rule.tuple = listIn(tuple).map(ruleOf);
  if (rest !== undefined) rule.items = ruleOf(rest);
}

/** Many patterns were written without the `u` flag, and are invalid with it. */
export function regExpOf(source: string): RegExp | undefined {
  return unlessThrown(() => new RegExp(source, "u")) ?? unlessThrown(() => new RegExp(source));
}

function plainPattern(source: string): Pattern {
  let regExp: RegExp | undefined;
  return (text) => (regExp ??= regExpOf(source))?.test(text);
}

/** The rules that one rule gives a member: by name and by pattern, or else as an additional one. */
export function propertyRules(rule: Rule, name: string): Rule[] {
  const named = rule.properties?.get(name);
  const own = named ? [named] : [];
  for (const [pattern, member] of rule.patternProperties ?? []) {
    const matches = pattern(name);
    if (matches !== false) own.push(matches ? member : ANYTHING);
  }
  return own.length === 0 && rule.additionalProperties ? [rule.additionalProperties] : own;
}

export function itemRules(rule: Rule, index: number): Rule[] {
  const own = rule.tuple?.[index] ?? rule.items;
  return own ? [own] : [];
}

/** The subschemas of a rule's members and items. */
export function memberRules(rule: Rule): Rule[] {
  return [
    ...(rule.properties?.values() ?? []),
    ...(rule.patternProperties ?? []).map(([, member]) => member),
    ...(rule.tuple ?? []),
    rule.additionalProperties,
    rule.unevaluatedProperties,
    rule.items,
    rule.unevaluatedItems,
  ].filter((member) => member !== undefined);
}
