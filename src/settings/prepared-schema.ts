import type { StandardSchemaV1 } from "@standard-schema/spec";
import { memoize } from "../core/prelude.js";
import { wrongArgument } from "../core/source/arguments.js";
import { isObject, type JsonSchema } from "../schema/json-schema/json-schema.js";
import { compile } from "../schema/json-schema/rules.js";
import type { Preprocesses } from "../schema/libraries/preprocess.js";
import { exportSchema, isSchema } from "../schema/libraries/standard.js";
import { Expectation } from "../schema/typing/expectation.js";

/** The option of readers that take a schema. */
export interface CoerceOption {
  /**
   * Converts each text to the number, boolean, list or null that the schema expects, before the
   * schema runs. For a library that offers no JSON Schema, give one here in place of `true`.
   */
  coerce?: boolean | object;
}

/** What is known of a schema before it has seen any settings. */
export interface SchemaFacts {
  /** Absent if its library gives none. Then nothing is expected anywhere. */
  json: JsonSchema | undefined;
  /** Why there is none. */
  failure?: string;
  expected: Expectation;
  preprocesses?: Preprocesses;
  /** Whether `json` shows each transform, so that a key missing from the output went unused. */
  tellsOfTransforms?: boolean;
}

/** A caller's schema, with the caller's choice of `coerce`. */
export interface PreparedSchema {
  standard: StandardSchemaV1;
  coerces: boolean;
  /** Converting a schema takes time and runs its default functions, so it waits until it is needed. */
  facts(): SchemaFacts;
}

export function prepareSchema(schema: unknown, coerce: unknown = false): PreparedSchema {
  if (!isSchema(schema)) throw wrongArgument("schema", "a Standard Schema", schema);
  if (typeof coerce !== "boolean" && !isObject(coerce)) {
    throw wrongArgument("coerce", "a boolean or a JSON Schema", coerce);
  }
  // A JSON Schema is not remembered, because its owner can change it between two calls.
  const given = isObject(coerce) ? { json: coerce, expected: expectationOf(coerce) } : undefined;
  const facts = (): SchemaFacts => given ?? exportedFacts(schema);
  const failure = coerce && facts().failure;
  if (failure) {
    throw new TypeError(
      `coerce cannot be true for a schema that offers no JSON Schema: ${failure}; ` +
        "otherwise, give coerce a JSON Schema object of the same shape",
    );
  }
  return { standard: schema, coerces: !!coerce, facts };
}

const exportedFacts = /* @__PURE__ */ memoize((schema: StandardSchemaV1): SchemaFacts => {
  const preprocesses: Preprocesses = { pipes: [], skipped: new Set() };
  const { json, failure, tellsOfTransforms } = exportSchema(schema, preprocesses);
  return { json, failure, expected: expectationOf(json), preprocesses, tellsOfTransforms };
});

function expectationOf(json: JsonSchema | undefined): Expectation {
  return Expectation.of(json && compile(json)[0]);
}
