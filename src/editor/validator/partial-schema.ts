import { isObject, type JsonSchema } from "../../schema/json-schema.js";

/** The keywords that a single layer cannot be held to, and one that would make Ajv asynchronous. */
const DROPPED = ["required", "dependentRequired", "minProperties", "$async"];
const NAMED_SCHEMAS = [
  "properties",
  "patternProperties",
  "dependentSchemas",
  "$defs",
  "definitions",
];
/** `not` and `if` are absent: there, `required` asks a question and makes no demand. */
const SCHEMAS = [
  "additionalProperties",
  "unevaluatedProperties",
  "items",
  "prefixItems",
  "additionalItems",
  "allOf",
  "anyOf",
  "oneOf",
  "then",
  "else",
];

/** A schema that one layer of several can satisfy: no key is required. */
export function partialSchema(schema: JsonSchema): JsonSchema {
  const result: Record<string, unknown> = {};
  const inner = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(inner) : isObject(value) ? partialSchema(value) : value;

  for (const [keyword, value] of Object.entries(schema)) {
    if (DROPPED.includes(keyword) || keyword === "__proto__") continue;
    if (NAMED_SCHEMAS.includes(keyword) && isObject(value)) {
      result[keyword] = Object.fromEntries(
        Object.entries(value).map(([name, one]) => [name, inner(one)]),
      );
    } else result[keyword] = SCHEMAS.includes(keyword) ? inner(value) : value;
  }
  // With nothing required, a part of the settings can fit more than one alternative.
  const { oneOf, ...rest } = result;
  if (typeof rest.$ref === "string") rest.$ref = rest.$ref.replace(/\/oneOf(?=\/\d)/g, "/anyOf");
  if (oneOf === undefined) return rest;
  if (rest.anyOf === undefined) return { ...rest, anyOf: oneOf };
  return { ...rest, allOf: [rest.allOf ?? [], { anyOf: oneOf }].flat() };
}

/** The JSON Pointer of each array in a schema, as a URI's fragment. */
export function pointersIn(
  data: unknown,
  pointer = "#",
  found = new Map<unknown, string>(),
): Map<unknown, string> {
  if (Array.isArray(data)) found.set(data, pointer);
  if (typeof data !== "object" || data === null) return found;
  for (const [name, member] of Object.entries(data)) {
    const step = encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"));
    pointersIn(member, `${pointer}/${step}`, found);
  }
  return found;
}
