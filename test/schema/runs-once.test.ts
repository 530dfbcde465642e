import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as Schema from "effect/Schema";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import * as yup from "yup";
import { z } from "zod";
import { z as z3 } from "zod-3";
import { z as z42 } from "zod-4.2";
import * as mini from "zod/mini";
import { validate } from "../../src/index.js";
import { loadConfig, loadConfigSync } from "../../src/node.js";

// Vitest fails the run on any unhandled rejection.
const down = () => {
  throw new RangeError("the vault is down");
};
const options = (schema, source, coerce = false) => ({
  env: { prefix: "", source },
  schema,
  coerce,
  onWarning() {},
});
const outcome = async (run) => {
  try {
    await run();
    return "loaded";
  } catch (error) {
    return error.name;
  }
};

const inZod = (z) => (f) => z.object({ k: z.string().transform(f), n: z.string().min(2) });
describe.each([
  ["Zod", inZod(z), true],
  ["Zod 4.2", inZod(z42), true],
  ["Zod 3", inZod(z3), false],
  [
    "zod/mini",
    (f) =>
      mini.object({
        k: mini.pipe(mini.string(), mini.transform(f)),
        n: mini.string().check(mini.minLength(2)),
      }),
    false,
  ],
  [
    "Valibot",
    (f) =>
      toStandardJsonSchema(
        v.object({ k: v.pipe(v.string(), v.transform(f)), n: v.pipe(v.string(), v.minLength(2)) }),
      ),
    true,
  ],
  ["ArkType", (f) => type({ k: type("string").pipe((text) => f(text)), n: "string >= 2" }), true],
  [
    "Effect",
    (f) =>
      Schema.standardSchemaV1(
        Schema.Struct({
          k: Schema.transform(Schema.String, Schema.String, { decode: f, encode: String }),
          n: Schema.String.pipe(Schema.minLength(2)),
        }),
      ),
    false,
  ],
  ["Yup", (f) => yup.object({ k: yup.string().transform(f), n: yup.string().min(2) }), false],
])("with %s", (name, schemaWith, coerce) => {
  const loaders = {
    loadConfig: (schema, n) => loadConfig(options(schema, { k: "a", n }, coerce)),
    loadConfigSync: (schema, n) => loadConfigSync(options(schema, { k: "a", n }, coerce)),
    validate: (schema, n) => validate(`k a\nn ${n}`, schema, { coerce, onWarning() {} }),
  };
  test.each(Object.keys(loaders))("%s runs a transform as often as one parse", async (loader) => {
    for (const [transform, n] of [
      [String, "good"],
      [String, "x"],
      [down, "good"],
    ]) {
      const [ours, theirs] = [vi.fn(transform), vi.fn(transform)];
      await outcome(() => loaders[loader](schemaWith(ours), n));
      const own = schemaWith(theirs);
      await outcome(() => (own.parseAsync ?? own["~standard"].validate).call(own, { k: "a", n }));
      expect(ours.mock.calls.length, name).toBe(theirs.mock.calls.length);
    }
  });
});

describe.each([
  ["Zod", z, true],
  ["Zod 4.2", z42, true],
  ["Zod 3", z3, false],
])("with %s", (_name, z, coerce) => {
  const steps = {
    "an async transform": (inner, f) => inner.transform(async (value) => f(value)),
    "a transform that returns a promise": (inner, f) =>
      inner.transform((value) => Promise.resolve(value).then(f)),
    "an async refinement": (inner, f) => inner.refine(async (value) => f(value)),
    "a refinement that returns a promise": (inner, f) =>
      inner.refine((value) => Promise.resolve(value).then(f)),
    "an async superRefine": (inner, f) => inner.superRefine(async (value) => void f(value)),
    "a transform": (inner, f) => inner.transform(f),
  };
  const number = coerce ? z.number() : z.coerce.number();
  const places = [
    (step) => step(number),
    (step) => z.preprocess((value) => value ?? 5, step(number)),
    (step) => step(z.preprocess(Number, number)),
    (step) => z.preprocess((value) => [value].flat(), z.array(step(number))),
    (step) => z.preprocess((value) => value, z.lazy(() => step(number)).optional()),
  ];

  test.each(Object.keys(steps))("loadConfig runs %s once, wherever it is", async (kind) => {
    for (const place of places) {
      for (const [work, expected] of [
        [() => true, "loaded"],
        [down, "RangeError"],
      ]) {
        const f = vi.fn(work);
        const schema = z.object({ k: place((inner) => steps[kind](inner, f)) });
        const result = await outcome(() => loadConfig(options(schema, { k: "8" }, coerce)));
        expect([result, f.mock.calls.length], String(place)).toEqual([expected, 1]);
      }
    }
  });

  test("two transforms may fail at once, however deep they are", async () => {
    const secret = z.string().transform(async () => down());
    const pair = z.object({ kind: z.literal("x"), shape: secret, getter: secret });
    const value = { kind: "x", shape: "a", getter: "b" };
    for (const k of [pair, z.lazy(() => pair).or(z.null()), z.discriminatedUnion("kind", [pair])]) {
      const schema = z.object({ k: z.array(k) });
      await expect(loadConfig({ schema, overrides: { k: [value] } })).rejects.toThrow(RangeError);
    }
  });

  test("a union stops at the first alternative that fits", async () => {
    const schema = z.object({
      k: z.literal("off").or(
        z
          .string()
          .regex(/^\w+$/)
          .transform((text) => JSON.parse(text)),
      ),
    });
    const load = async (k) => (await loadConfig(options(schema, { k }))).config.k;
    expect([await load("off"), await load("1")]).toEqual(["off", 1]);
    await expect(load("a b")).rejects.toMatchObject({ code: "invalid-value" });
  });

  test("a blocking load passes a throw on, and refuses a promise after one call", () => {
    const load = (f) => () =>
      loadConfigSync(options(z.object({ k: z.string().transform(f) }), { k: "a" }, coerce));
    const f = vi.fn(async () => 1);
    expect(load(down)).toThrow(RangeError);
    expect(load(f)).toThrow("schema is asynchronous");
    expect(f).toHaveBeenCalledOnce();
  });
});

test.each([z, z42])("a check or a plain refinement still settles a preprocess (%#)", (z) => {
  const split = (value) => (typeof value === "string" ? value.split(" ") : value);
  for (const item of [z.url(), z.string().refine((text) => !text.includes(" "))]) {
    const schema = z.object({ k: z.preprocess(split, z.array(item)) });
    expect(validate("k http://a http://b", schema, { coerce: true }).k).toHaveLength(2);
    expect(schema.safeParse({ k: ["x y"] }).success).toBe(false);
  }
});

describe.each([
  ["Zod", z],
  ["Zod 4.2", z42],
])("under %s", (_name, z) => {
  const later = async () => down();
  const text = z.string();

  test.each([
    ["two refinements of one value", { a: text.refine(later).refine(later), b: text }],
    ["a transform, then a throw", { a: text.transform(later), b: text.transform(down) }],
    ["a refinement, then a throw", { a: text.refine(later), b: text.refine(down) }],
    ["both in one value", { a: text.superRefine(later).refine(down), b: text }],
    ["after a pipe", { a: z.lazy(() => text.pipe(text.refine(later).refine(later))), b: text }],
    ["a codec", { a: z.codec(text, text, { decode: later }), b: text.transform(down) }],
    ["a preprocess, then a throw", { a: z.preprocess(later, text), b: text.transform(down) }],
  ])("no rejection goes unhandled: %s", async (_kind, shape) => {
    for (const coerce of [true, false]) {
      const schema = z.object(shape);
      const loads = [1, 2].map(() => loadConfig(options(schema, { a: "x", b: "y" }, coerce)));
      for (const load of loads) await expect(load).rejects.toThrow(RangeError);
      await new Promise((resolve) => setImmediate(resolve));
    }
  });

  test("looking for promises calls no default, and ends in an endless schema", async () => {
    let count = 0;
    const counted = z.object({ id: z.number().default(() => ++count) });
    expect((await loadConfig({ schema: counted })).config).toEqual({ id: 1 });
    const endless = () =>
      z.object({ a: text.refine(later).refine(later), next: z.lazy(endless).optional() });
    await expect(loadConfig({ schema: endless(), overrides: { a: "x" } })).rejects.toThrow("vault");
  });

  const split = (value) => (typeof value === "string" ? value.split(":") : value);
  const numbers = z.array(text.transform(Number).pipe(z.int()));
  const isPair = (items, context) => void (items.length === 2 || context.addIssue("give two"));

  test.each([
    ["1:2", numbers, [1, 2]],
    ["1:2", z.array(text.transform(BigInt)), [1n, 2n]],
    ["a:b", z.array(text).superRefine(isPair), ["a", "b"]],
    ["1:2", z.array(text.transform(Number)).refine((all) => all.every(Number.isInteger)), [1, 2]],
  ])("a preprocess gets the text %s once its list is refused (%#)", async (k, inner, expected) => {
    const own = z.preprocess(split, inner);
    for (const place of [own, own.optional(), own.catch([]), own.or(z.null())]) {
      const onWarning = vi.fn();
      const given = { ...options(z.object({ k: place }), { k }, true), onWarning };
      expect(loadConfigSync(given).config.k).toEqual(expected);
      expect((await loadConfig(given)).config.k).toEqual(expected);
      expect(onWarning).not.toHaveBeenCalled();
    }
  });

  test("a refinement is not tried on what a transform has yet to convert", () => {
    const rising = z.array(text.transform(Number)).refine(([a, b]) => b === undefined || a < b);
    const schema = z.object({ k: z.preprocess(split, rising) });
    expect(validate("k 9,10", schema, { coerce: true }).k).toEqual([9, 10]);
  });

  test("only a value in doubt is parsed again, and the schema is left as it was", () => {
    const [f, other] = [vi.fn(Number), vi.fn(String)];
    const list = z.preprocess(split, z.array(text.transform(f).pipe(z.int())));
    const schema = z.object({ a: list, b: list, c: text.transform(other) });
    const read = (a) => validate(`a ${a}\nb 3,4\nc x`, schema, { coerce: true, onWarning() {} });
    expect(read("1:2")).toEqual({ a: [1, 2], b: [3, 4], c: "x" });
    expect(f.mock.calls.map(([item]) => item)).toEqual("1:2 1 2 3 4 1 2 3 4".split(" "));
    expect(other).toHaveBeenCalledOnce();
    expect(() => read("1:x")).toThrow('item 1 of "a" must be a number');
    expect(list.safeParse(["1:2"]).success).toBe(false);
  });
});
