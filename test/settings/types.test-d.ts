import { type } from "arktype";
import type { Parent } from "unist";
import * as v from "valibot";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";
import { parse, stringify, toObject, validate, type NestedObject } from "../../src/index.js";
import {
  loadConfig,
  loadConfigSync,
  type ConfigOf,
  type LoadOptions,
  type StandardSchemaV1,
} from "../../src/node.js";

type Config = { Server: { port: number } };

test("the result has the schema's output type", async () => {
  const zod = z.object({ Server: z.object({ port: z.coerce.number() }) });
  const valibot = v.object({ Server: v.object({ port: v.pipe(v.string(), v.transform(Number)) }) });
  const arktype = type({ Server: { port: "string.integer.parse" } });
  expectTypeOf(validate("", zod)).toEqualTypeOf<Config>();
  expectTypeOf(validate("", valibot)).toEqualTypeOf<Config>();
  expectTypeOf(validate("", arktype)).toEqualTypeOf<Config>();
  expectTypeOf((await loadConfig({ files: [], schema: zod })).config).toEqualTypeOf<Config>();
  expectTypeOf(loadConfigSync({ files: [], schema: arktype }).config).toEqualTypeOf<Config>();
});

test("coerce takes a boolean or a JSON Schema", () => {
  const schema = z.object({ Server: z.object({ port: z.number() }) });
  expectTypeOf(validate("", schema, { coerce: true })).toEqualTypeOf<Config>();
  expectTypeOf(validate("", schema, { coerce: z.toJSONSchema(schema) })).toEqualTypeOf<Config>();
  expectTypeOf(stringify({ a: [1, null, { b: [] }] })).toBeString();
});

test("without a schema, it is a nested object that can be written again", () => {
  expectTypeOf(loadConfigSync({ files: [] }).config).toEqualTypeOf<NestedObject>();
  expectTypeOf(stringify(toObject(""))).toBeString();
});

test("a node takes unist's data", () => {
  const document = parse("");
  document.data = { checked: true };
  expectTypeOf(document).toExtend<Parent>();
});

test("path and optional can be read from any object in files", () => {
  type Choice = Exclude<NonNullable<LoadOptions["files"]>[number], string | URL>;
  expectTypeOf<Choice["path"]>().toEqualTypeOf<string | URL | undefined>();
  expectTypeOf<Choice["optional"]>().toEqualTypeOf<boolean | undefined>();
});

test("options that satisfy LoadOptions keep their schema's type, and need no files", () => {
  const schema = z.object({ Server: z.object({ port: z.number() }) });
  const options = { schema, coerce: true, lists: "replace" } satisfies LoadOptions;
  expectTypeOf(loadConfigSync(options).config).toEqualTypeOf<Config>();
  const annotated: LoadOptions = { files: [] };
  expectTypeOf(loadConfigSync(annotated).config).toEqualTypeOf<NestedObject>();
});

test("a function that takes any schema can name the type of its result", () => {
  const load = <Schema extends StandardSchemaV1>(schema: Schema): ConfigOf<Schema> =>
    loadConfigSync({ files: [], schema, coerce: true }).config;
  const schema = z.object({ Server: z.object({ port: z.number() }) });
  expectTypeOf(load(schema)).toEqualTypeOf<Config>();
});
