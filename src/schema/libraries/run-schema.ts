// Running a caller's schema, once. Zod's Standard Schema method would start a blocking parse, drop
// it at the first promise or throw, and start again; so Zod's own methods are called.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { handleRejections, withPatches, type ZodNode } from "./zod-patches.js";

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
  const isZod3 = "_parse" in schema;
  if (!isZod3) {
    const patches = handleRejections(schema as ZodSchema & ZodNode);
    return withPatches(patches, () => schema.safeParseAsync(input)).then(resultOf);
  }
  // The schema's own method is bound to it, and its class's is not.
  const unbound = Object.getPrototypeOf(schema) as ZodSchema;
  return unbound.safeParseAsync.call(tamed(schema), input).then(resultOf);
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

// Zod 3's asynchronous parse has two habits that a load cannot have. An object waits for its members
// in turn, so a second rejection goes unhandled and ends the process. And a union runs all its
// alternatives, so `z.literal("off").or(z.string().transform(JSON.parse))` throws on `off`.

type Outcome = { status: string };

/** The part of a Zod 3 node that is used here. */
interface Zod3Node {
  _def: { typeName: string; options?: Zod3Node[] };
  _parse(input: unknown): Outcome | Promise<Outcome>;
  _parseAsync(input: unknown): Promise<Outcome>;
}

/** A stand-in without those habits, for a schema or for any part of its definition. */
function tamed(part: unknown, name?: string): unknown {
  if (Array.isArray(part)) return part.map((item) => tamed(item));
  if (part instanceof Map) return new Map(Array.from(part, ([tag, one]) => [tag, tamed(one)]));
  if (name === "getter") return () => tamed((part as () => Zod3Node)());
  if (name === "shape") return () => tamedMembers((part as () => object)(), false);
  if (!(part as Partial<Zod3Node> | undefined)?._parse) return part;

  const node = part as Zod3Node;
  // `_cached` is where an object keeps its members.
  const copy = derive(node, { _def: tamedMembers(node._def, true), _cached: null });
  copy._parse = (input): Outcome | Promise<Outcome> => {
    const outcome = node._parse.call(
      node._def.typeName === "ZodUnion" ? inTurn(copy) : copy,
      input,
    );
    if ("then" in outcome) outcome.catch(() => {});
    return outcome;
  };
  return copy;
}

function tamedMembers(members: object, isDefinition: boolean): object {
  return Object.fromEntries(
    Object.entries(members).map(([name, one]) => [name, tamed(one, isDefinition ? name : "")]),
  );
}

/** A union for one parse, in which an alternative runs only if none before it fits. */
function inTurn(union: Zod3Node): Zod3Node {
  let last: Promise<Outcome> = Promise.resolve({ status: "aborted" });
  const options = union._def.options!.map((option) => ({
    _parseAsync: (input: unknown): Promise<Outcome> =>
      (last = last.then((before) =>
        before.status === "valid" ? before : option._parseAsync(input),
      )),
  }));
  return derive(union, { _def: { ...union._def, options } });
}

function derive(node: Zod3Node, changes: object): Zod3Node {
  return Object.assign(Object.create(node) as Zod3Node, changes);
}
