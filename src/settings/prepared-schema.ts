import type { StandardSchemaV1 } from "@standard-schema/spec";
import { memoize } from "../core/prelude.js";
import { wrongArgument } from "../core/source/arguments.js";
import { isObject, type JsonSchema } from "../schema/json-schema/json-schema.js";
import { compile } from "../schema/json-schema/rules.js";
import type { LibraryNode } from "../schema/libraries/nodes.js";
import { exportSchema, isSchema, rootOf } from "../schema/libraries/standard.js";
import { overrideForCoerce } from "../schema/libraries/zod.js";
import { Expectation } from "../schema/typing/expectation.js";
import type { Conversion } from "../schema/typing/follow.js";
import type { Preprocess } from "../schema/typing/preprocess.js";
import { exportedPreprocess, preprocessAt } from "./preprocesses.js";
import { addMarks, withMarks } from "./secrets/marks.js";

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
  /** Why there is none, and what its library threw. */
  failure?: string;
  cause?: unknown;
  expected: Expectation;
  /** The library's schema. A schema comment has none, since it names only a JSON Schema. */
  standard?: StandardSchemaV1;
  /** Finds the `z.preprocess` that gets a value. */
  preprocessOf?: (conversion: Conversion) => Preprocess | undefined;
  /** Adds the marks of secrets that `json` lacks. That takes time, and most loads print nothing. */
  completeMarks?: () => void;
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
  const given = isObject(coerce) ? givenFacts(schema, coerce) : undefined;
  const facts = (): SchemaFacts => given ?? exportedFacts(schema);
  const failure = coerce && facts().failure;
  if (failure) {
    throw new TypeError(
      `coerce cannot be true for a schema that offers no JSON Schema: ${failure}; ` +
        "otherwise, give coerce a JSON Schema object of the same shape",
      { cause: facts().cause },
    );
  }
  return { standard: schema, coerces: !!coerce, facts };
}

const exportedFacts = /* @__PURE__ */ memoize((schema: StandardSchemaV1): SchemaFacts => {
  const pipes: LibraryNode[] = [];
  const { json, ...exported } = exportSchema(schema, overrideForCoerce(pipes), true);
  let isMarked = false;
  return {
    ...factsOf(schema, json),
    ...exported,
    completeMarks(): void {
      if (json && !isMarked) addMarks(json, schema);
      isMarked = true;
    },
    preprocessOf: (conversion) => pipes[0] && exportedPreprocess(conversion, pipes),
  };
});

function givenFacts(schema: StandardSchemaV1, json: JsonSchema): SchemaFacts {
  const root = schema["~standard"].vendor === "zod" ? rootOf(schema) : undefined;
  return {
    ...factsOf(schema, withMarks(json, schema)),
    preprocessOf: (conversion) => root && preprocessAt(conversion, root),
  };
}

function factsOf(standard: StandardSchemaV1, json: JsonSchema | undefined): SchemaFacts {
  return { standard, json, expected: Expectation.of(json && compile(json)[0]) };
}
