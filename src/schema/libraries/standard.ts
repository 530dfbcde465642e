// Getting a JSON Schema, and the nodes behind it, from a library's schema.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { memoize, unlessThrown } from "../../core/prelude.js";
import type { JsonSchema } from "../json-schema/json-schema.js";
import type { LibraryNode } from "./nodes.js";
import { exportValibot, valibotRoot } from "./valibot.js";
import type { Override } from "./zod.js";

/** With these, Zod, Valibot and ArkType leave out what JSON Schema cannot say, and do not throw. */
const LENIENT = {
  unrepresentable: "any",
  errorMode: "ignore",
  fallback: (context: { base: unknown }): unknown => context.base,
};

/** A JSON Schema, or why there is none. If the conversion threw, `failure` quotes that `cause`. */
export type Exported =
  | { json: JsonSchema; tellsOfTransforms: boolean; failure?: never; cause?: never }
  | { json?: never; tellsOfTransforms?: never; failure: string; cause?: unknown };

export function isSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as StandardSchemaV1 | undefined)?.["~standard"]?.validate === "function";
}

/** What a schema accepts. `override` is for Zod. */
export function exportSchema(
  schema: StandardSchemaV1,
  override: Override,
  isForCoerce = false,
): Exported {
  const { vendor } = schema["~standard"];
  const convert = converterOf(schema);
  if (!convert) return { failure: whyNone(schema) };
  const isZod = vendor === "zod";
  try {
    const json =
      vendor === "valibot"
        ? exportValibot(convert, isForCoerce)
        : convert(isZod ? { override } : {});
    return { json, tellsOfTransforms: isZod && isForCoerce };
  } catch (cause) {
    const [reason = ""] = String((cause as Error | undefined)?.message ?? cause).split("\n");
    if (isZod && /serialize a BigInt|^Dynamic catch/.test(reason)) {
      const part = /catch/.test(reason)
        ? "a .catch whose function needs its context"
        : "a bigint default";
      return { failure: `Zod before 4.5 cannot convert ${part}, so upgrade Zod` };
    }
    const failure = `its conversion, which also calls its default functions, threw: ${reason}`;
    return { failure, cause };
  }
}

function converterOf(schema: StandardSchemaV1): ((options: object) => JsonSchema) | undefined {
  const { jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  if (!jsonSchema) return undefined;
  return (options) =>
    jsonSchema.input({ target: "draft-2020-12", libraryOptions: { ...LENIENT, ...options } });
}

function whyNone(schema: StandardSchemaV1): string {
  const { vendor } = schema["~standard"];
  if (vendor === "valibot") return "wrap a Valibot schema in toStandardJsonSchema";
  if (vendor !== "zod")
    return `its library (${vendor}) does not implement Standard JSON Schema here`;
  if (!("_zod" in schema)) return "Zod 3 makes none, and Zod 4.2 or later does";
  return 'zod/mini, and Zod before 4.2, make one only with z.toJSONSchema(schema, { io: "input", unrepresentable: "any" })';
}

/** The outermost of a schema's own nodes, or `undefined` if those of its library cannot be read. */
export const rootOf = /* @__PURE__ */ memoize(
  (schema: StandardSchemaV1): LibraryNode | undefined => {
    const { vendor } = schema["~standard"];
    const isOwnRoot = ["_zod", "_def", "inner", "~run"].some((field) => field in schema);
    if (isOwnRoot) return schema as object as LibraryNode;
    const convert = vendor === "valibot" ? converterOf(schema) : undefined;
    return convert && unlessThrown(() => valibotRoot(convert));
  },
);
