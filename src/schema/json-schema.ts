import { kindOf } from "../source/arguments.js";

/** A schema object. It comes from outside, so no keyword's type is taken on trust. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** Our own keyword, for a value that its library changes before checking it, or takes as it is. */
export const UNCHECKED = "x-unchecked";

/** The keywords that constrain a value, and the kinds of JSON that each may hold in any draft. */
export const CONSTRAINTS = new Map(
  Object.entries({
    "string array": "type",
    array: "enum allOf anyOf oneOf prefixItems",
    "array boolean": "required",
    string: "$ref $dynamicRef $recursiveRef pattern",
    boolean: `uniqueItems ${UNCHECKED}`,
    number: `minimum maximum multipleOf minLength maxLength minItems maxItems minProperties
      maxProperties`,
    "number boolean": "exclusiveMinimum exclusiveMaximum",
    object: "properties patternProperties dependencies dependentSchemas dependentRequired",
    "object boolean": `not if then else additionalProperties unevaluatedProperties propertyNames
      additionalItems unevaluatedItems contains`,
    "object boolean array": "items",
    "string number boolean null array object": "const",
  }).flatMap(([kinds, keywords]) => keywords.split(/\s+/).map((name) => [name, kinds.split(" ")])),
);

export function isObject(value: unknown): value is JsonSchema {
  return kindOf(value) === "object";
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function entriesIn(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}
