import { kindOf } from "../../core/source/arguments.js";

/** A schema object. It comes from outside, so no keyword's type is taken on trust. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** Our own keyword, for a value that its library changes before checking it, or takes as it is. */
export const UNCHECKED = "x-unchecked";

/** Our own keyword, for a value that its library gives to `Boolean` or to `Number`. It names which. */
export const COERCED = "x-coerced";

/** Our own keyword, for a value that goes through a Zod transform or pipe. It is never exported. */
export const TRANSFORMED = "x-transformed";

/** Our own keyword, which holds the index of a `z.preprocess` in its schema. It is never exported. */
export const PREPROCESSOR = "x-preprocessor";

/** The keywords that constrain a value, after the kinds of JSON that they may hold in any draft. */
const CONSTRAINTS: [kinds: string, keywords: string][] = [
  ["string array", "type"],
  ["array", "enum allOf anyOf oneOf prefixItems"],
  ["array boolean", "required"],
  ["string", "$ref $dynamicRef $recursiveRef pattern"],
  ["boolean", "uniqueItems x-unchecked"],
  ["number boolean", "exclusiveMinimum exclusiveMaximum"],
  ["object", "properties patternProperties dependencies dependentSchemas dependentRequired"],
  ["object boolean array", "items"],
  ["string number boolean null array object", "const"],
  ["number", "minimum maximum multipleOf minLength maxLength"],
  ["number", "minItems maxItems minProperties maxProperties"],
  ["object boolean", "not if then else propertyNames contains"],
  ["object boolean", "additionalProperties unevaluatedProperties additionalItems unevaluatedItems"],
];

/** The kinds of JSON that a keyword may hold, or `undefined` if it constrains nothing. */
export function kindsOfConstraint(keyword: string): string[] | undefined {
  const [kinds] =
    CONSTRAINTS.find(([, keywords]) => ` ${keywords} `.includes(` ${keyword} `)) ?? [];
  return kinds?.split(" ");
}

export function isObject(value: unknown): value is JsonSchema {
  return kindOf(value) === "object";
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function entriesIn(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

/** Whether two values have the same members, in the same order. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const [left, right] = [Object.entries(a), Object.entries(b)];
  return (
    left.length === right.length &&
    left.every(
      ([name, member], index) => right[index]![0] === name && isSame(member, right[index]![1]),
    )
  );
}
