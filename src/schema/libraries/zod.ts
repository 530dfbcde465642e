// What Zod's JSON Schema leaves out, and its nodes can tell.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { UNCHECKED } from "../json-schema/json-schema.js";
import { PREPROCESSOR, type Attempt, type Preprocessors } from "../typing/preprocess.js";

/** The part of a Zod 4 node that is read here. */
interface ZodNode extends StandardSchemaV1 {
  _zod: {
    def: {
      type: string;
      coerce?: boolean;
      in?: ZodNode;
      transform?: unknown;
      check?: string;
      pattern?: RegExp;
      checks?: ZodNode[];
    };
  };
}

type Override = (node: { zodSchema: ZodNode; jsonSchema: Record<string, unknown> }) => void;

/**
 * Zod's `override` option, which it calls with each node. With `preprocessors`, the result is for
 * `coerce`; without, it is for a file.
 */
export function zodOverride(preprocessors?: Preprocessors): Override {
  return ({ zodSchema, jsonSchema }) => {
    const { type, coerce, in: first, checks = [] } = zodSchema._zod.def;
    const isPreprocess = type === "pipe" && first?._zod.def.type === "transform";
    const takesAnyText = type === "catch" || (coerce && type === "boolean");
    if (isPreprocess || takesAnyText || checks.some(isLostInExport)) jsonSchema[UNCHECKED] = true;
    // Zod passes its result through JSON, which has no infinity and throws on a bigint.
    for (const keyword of ["default", "examples"]) {
      if ([jsonSchema[keyword]].flat().some(isBeyondJson)) delete jsonSchema[keyword];
    }
    if (!preprocessors) return;
    // These export `{}` because they do take a text, and not because JSON Schema has no word for them.
    if (type === "any" || type === "unknown" || (coerce && !jsonSchema.type))
      jsonSchema[UNCHECKED] = true;
    if (!isPreprocess) return;
    const isAsync = Object.prototype.toString.call(first._zod.def.transform).includes("Async");
    const preprocessor = isAsync
      ? undefined
      : { prepare: attempt(first), parse: attempt(zodSchema) };
    jsonSchema[PREPROCESSOR] = preprocessors.push(preprocessor) - 1;
  };
}

/** A pattern's flags are lost, and so is a `trim()` or `toLowerCase()` before the other checks. */
function isLostInExport({ _zod: { def } }: ZodNode): boolean {
  return def.check === "overwrite" || /[imsv]/.test(def.pattern?.flags ?? "");
}

function isBeyondJson(value: unknown): boolean {
  return typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
}

function attempt(node: ZodNode): Attempt {
  return (input) => {
    const result = node["~standard"].validate(input);
    if (!("then" in result)) return result.issues ? undefined : { output: result.value };
    // Zod answers a throw with a promise, and an unhandled rejection would end the process.
    result.then(undefined, () => {});
    return undefined;
  };
}
