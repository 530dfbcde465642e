// Running a caller's schema, once. Zod's Standard Schema method would start a blocking parse, drop
// it at the first promise or throw, and start again; so Zod's own methods are called.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { LibraryNode } from "./nodes.js";
import { guardZod3, guardZod4 } from "./zod-guards.js";

export type Result = StandardSchemaV1.Result<unknown>;

type ZodResult =
  | { success: true; data: unknown }
  | { success: false; error: { issues: StandardSchemaV1.Issue[] } };

interface ZodSchema extends StandardSchemaV1 {
  safeParse(input: unknown, options: { jitless: true }): ZodResult;
  safeParseAsync(input: unknown): Promise<ZodResult>;
}

export function runSchema(schema: StandardSchemaV1, input: unknown): Result | Promise<Result> {
  if (!isZod(schema)) return schema["~standard"].validate(input);
  if ("_zod" in schema)
    return guardZod4(schema as object as LibraryNode, () => schema.safeParseAsync(input)).then(
      resultOf,
    );
  const standIn = guardZod3(schema);
  // Zod 3 binds `safeParseAsync` to each schema, so only the class's method can run on the stand-in.
  const owner = standIn === schema ? schema : (Object.getPrototypeOf(schema) as ZodSchema);
  return owner.safeParseAsync.call(standIn, input).then(resultOf);
}

/** @throws {TypeError} if the schema turns out to be asynchronous. */
export function runSchemaSync(schema: StandardSchemaV1, input: unknown): Result {
  if (isZod(schema)) {
    try {
      // Zod 4 would first generate code for each object, which takes five times as long as one parse.
      return resultOf(schema.safeParse(input, { jitless: true }));
    } catch (error) {
      if (!/synchronous parse/i.test(String((error as Error | undefined)?.message))) throw error;
    }
  } else {
    const result = schema["~standard"].validate(input);
    if (!("then" in result)) return result;
    // Nobody will wait for it, and an unhandled rejection would end the process.
    result.then(undefined, () => {});
  }
  throw new TypeError("schema is asynchronous; await loadConfig instead");
}

function isZod(schema: StandardSchemaV1): schema is ZodSchema {
  return schema["~standard"].vendor === "zod" && "safeParse" in schema;
}

function resultOf(result: ZodResult): Result {
  return result.success ? { value: result.data } : { issues: result.error.issues };
}
