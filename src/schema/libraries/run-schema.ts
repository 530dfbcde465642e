// Running a caller's schema.
import type { StandardSchemaV1 } from "@standard-schema/spec";

export type Result = StandardSchemaV1.Result<unknown>;

type ZodResult =
  | { success: true; data: unknown }
  | { success: false; error: { issues: StandardSchemaV1.Issue[] } };

interface ZodSchema extends StandardSchemaV1 {
  safeParse(input: unknown, options: { jitless: true }): ZodResult;
  safeParseAsync(input: unknown): Promise<ZodResult>;
}

/**
 * Zod 4 would first generate code for each object, which takes five times as long as the one parse
 * that settings need. Only its own methods can be told not to.
 */
export function runSchema(schema: StandardSchemaV1, input: unknown): Result | Promise<Result> {
  if (!("_zod" in schema && isZod(schema))) return schema["~standard"].validate(input);
  try {
    return resultOf(schema.safeParse(input, { jitless: true }));
  } catch {
    // It is asynchronous, or it throws again.
    return schema.safeParseAsync(input).then(resultOf);
  }
}

/**
 * Zod returns a promise both if a schema is asynchronous and if it throws. This throws what the
 * schema threw, if it did.
 */
export function rethrowZodError(schema: StandardSchemaV1, input: unknown): void {
  try {
    // The code that Zod generates stumbles over a promise, where its plain code says that it met one.
    if (isZod(schema)) schema.safeParse(input, { jitless: true });
  } catch (error) {
    if (!/synchronous parse/i.test(String((error as Error | undefined)?.message))) throw error;
  }
}

function isZod(schema: StandardSchemaV1): schema is ZodSchema {
  return schema["~standard"].vendor === "zod" && "safeParse" in schema;
}

function resultOf(result: ZodResult): Result {
  return result.success ? { value: result.data } : { issues: result.error.issues };
}
