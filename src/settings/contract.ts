import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Expectation } from "../schema/expectation.js";
import { isObject, isSchema, jsonSchemaOf, type JsonSchema } from "../schema/json-schema.js";
import { wrongArgument } from "../source/arguments.js";

/** The option of readers that take a schema. */
export interface CoerceOption {
  /**
   * Converts each text to the number, boolean, list or null that the schema expects, before the
   * schema runs. For a library that offers no JSON Schema, give one here in place of `true`.
   */
  coerce?: boolean | object;
}

/** A schema, and what it is known to expect. */
export interface Contract {
  schema: StandardSchemaV1;
  json: JsonSchema | undefined;
  expected: Expectation;
  coerces: boolean;
}

export function contractOf(schema: unknown, coerce: unknown = false): Contract {
  if (!isSchema(schema)) throw wrongArgument("schema", "a Standard Schema", schema);
  if (typeof coerce !== "boolean" && !isObject(coerce)) {
    throw wrongArgument("coerce", "a boolean or a JSON Schema", coerce);
  }
  const jsonOf = (): JsonSchema | undefined => (isObject(coerce) ? coerce : jsonSchemaOf(schema));
  if (coerce && !jsonOf()) {
    throw new TypeError(
      "coerce cannot be true for a schema that offers no JSON Schema: wrap a Valibot schema in " +
        "toStandardJsonSchema, or give coerce a JSON Schema object of the same shape",
    );
  }
  // Converting a schema takes time and runs its default functions, so it waits until it is needed.
  let expected: Expectation | undefined;
  return {
    schema,
    coerces: !!coerce,
    get json(): JsonSchema | undefined {
      return jsonOf();
    },
    get expected(): Expectation {
      return (expected ??= Expectation.of(jsonOf()));
    },
  };
}
