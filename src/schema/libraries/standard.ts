// Getting a JSON Schema from a library's schema.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { UNCHECKED, type JsonSchema } from "../json-schema/json-schema.js";
import type { Preprocesses } from "./preprocess.js";
import { zodOverride } from "./zod.js";

/** With these, Zod, Valibot and ArkType leave out what JSON Schema cannot say, and do not throw. */
const LENIENT = {
  unrepresentable: "any",
  errorMode: "ignore",
  fallback: (context: { base: unknown }): unknown => context.base,
};

/** A JSON Schema, or why there is none and what to do about that. */
export type Exported =
  | { json: JsonSchema; tellsOfTransforms: boolean; failure?: never }
  | { json?: never; tellsOfTransforms?: never; failure: string };

export function isSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as StandardSchemaV1 | undefined)?.["~standard"]?.validate === "function";
}

/** What a schema accepts. With `preprocesses`, which get each `z.preprocess`, it is for `coerce`. */
export function exportSchema(schema: StandardSchemaV1, preprocesses?: Preprocesses): Exported {
  const { vendor, jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  if (!jsonSchema) return { failure: whyNone(schema) };
  const isZod = vendor === "zod";
  const overrides = {
    ...(isZod && { override: zodOverride(preprocesses) }),
    ...(vendor === "valibot" && valibotOverrides(!!preprocesses)),
  };
  try {
    const libraryOptions = { ...LENIENT, ...overrides };
    const json = jsonSchema.input({ target: "draft-2020-12", libraryOptions });
    return { json, tellsOfTransforms: isZod && !!preprocesses };
  } catch (error) {
    const [reason] = String((error as Error | undefined)?.message ?? error).split("\n");
    return { failure: `its conversion, which also calls its default functions, threw: ${reason}` };
  }
}

function whyNone(schema: StandardSchemaV1): string {
  const { vendor } = schema["~standard"];
  if (vendor === "valibot") return "wrap a Valibot schema in toStandardJsonSchema";
  if (vendor !== "zod")
    return `its library (${vendor}) does not implement Standard JSON Schema here`;
  if (!("_zod" in schema)) return "Zod 3 makes none, and Zod 4.2 or later does";
  return 'zod/mini, and Zod before 4.2, make one only with z.toJSONSchema(schema, { io: "input" })';
}

/** What Valibot's converter hands to an override, as far as it is read here. */
interface ValibotContext {
  valibotSchema: { type: string };
  valibotAction: { kind: string; requirement?: unknown };
  jsonSchema: JsonSchema;
}

type ValibotOverride = (context: ValibotContext) => JsonSchema | undefined;

/** Adds what Valibot's JSON Schema leaves out. Its converter calls these with each schema and action. */
function valibotOverrides(isForCoerce: boolean): Record<string, ValibotOverride> {
  const uncheckedIf = (isUnchecked: boolean, json: JsonSchema): JsonSchema | undefined =>
    isUnchecked ? Object.assign(json, { [UNCHECKED]: true }) : undefined;
  return {
    overrideSchema({ valibotSchema: node, jsonSchema }): JsonSchema | undefined {
      // These export `{}` because they do take a text, and not because JSON Schema has no word for them.
      const takesAnything = isForCoerce && (node.type === "any" || node.type === "unknown");
      return uncheckedIf(takesAnything || "fallback" in node, jsonSchema);
    },
    // A pattern's flags are lost, and so is a `trim()` or the like before a check.
    overrideAction({ valibotAction: { kind, requirement }, jsonSchema }): JsonSchema | undefined {
      const hasFlags = requirement instanceof RegExp && /[imsv]/.test(requirement.flags);
      return uncheckedIf(hasFlags || kind === "transformation", jsonSchema);
    },
  };
}
