import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod-3";
import * as mini from "zod/mini";
import { loadConfig, loadConfigSync } from "../../src/node.js";
import { load } from "../support/load.js";

const strings = z.array(z.string());
const isTrue = z.preprocess((v) => v === "true", z.boolean());
const split = z.preprocess((v) => v.split(","), strings);
const result = (k, text) => {
  const { config, codes } = load(z.object({ k, n: z.number() }), [`k ${text}\nn 1`]);
  return [config.k, codes];
};

test.each([
  [isTrue, "true", true],
  [isTrue, "false", false],
  [isTrue.optional(), "true", true],
  [z.array(isTrue), "true, false", [true, false]],
  [z.preprocess((v) => v !== "false", z.boolean()), "false", false],
  [split, "a,b", ["a", "b"]],
  [split.nullable(), "null", null],
  [z.preprocess(JSON.parse, z.object({ a: z.number() })), '{"a": 1}', { a: 1 }],
  [z.preprocess((v) => v ?? 5, z.number()), "3", 3],
  [z.preprocess((v) => (Array.isArray(v) ? v : [v]), strings), "a, b", ["a", "b"]],
  [z.preprocess(Number, z.number()), "3", 3],
])(
  "a preprocess gets the text or the converted value, whichever it was written for (%#)",
  (k, text, value) => {
    expect(result(k, text)).toEqual([value, []]);
  },
);

test.each([
  [z.preprocess((v) => (typeof v === "string" ? v.split(":") : v), strings), "a:b", ["a:b"]],
  [isTrue, "yes", false],
])(
  "where that cannot be told, it gets the converted value, with a warning (%#)",
  (k, text, value) => {
    expect(result(k, text)).toEqual([value, ["ambiguous-value"]]);
  },
);

test("an asynchronous preprocess is not tried", async () => {
  const given = [];
  const schema = z.object({ k: z.preprocess(async (v) => given.push(v), z.number()) });
  const heard = [];
  const env = { prefix: "", source: { K: "5" } };
  await loadConfig({ env, schema, coerce: true, onWarning: ({ code }) => heard.push(code) });
  expect([new Set(given), heard]).toEqual([new Set([5]), ["ambiguous-value"]]);
});

describe.each([
  ["loadConfig", loadConfig],
  ["loadConfigSync", loadConfigSync],
])("in %s", (_name, loader) => {
  const read = async (schema, text, more = {}) => {
    const codes = [];
    const onWarning = ({ code }) => codes.push(code);
    const { config } = await loader({
      files: [{ text }],
      schema,
      coerce: true,
      onWarning,
      ...more,
    });
    return [config, codes];
  };
  const millis = z.preprocess(
    (v) => (typeof v === "string" ? Number(v) * 1000 : v),
    z.number().superRefine((n, context) => void (n >= 1000 || context.addIssue("too short"))),
  );

  test("a doubt is settled for its own place, and not for equal values elsewhere", async () => {
    const schema = z.object({ a: millis, b: millis });
    await expect(read(schema, "a 5", { overrides: { b: 5 } })).rejects.toThrow('"b" is invalid');
    expect(await read(schema, "a 5\nb 1.0")).toEqual([{ a: 5000, b: 1000 }, []]);
  });

  test("a schema that the function calls answers as it does outside a load", async () => {
    const answers = new Set();
    const duration = z.string().transform((text) => parseFloat(text) * 1000);
    const parse = (v) => (typeof v === "string" ? answers.add(duration.parse(v)) && 30_000 : v);
    const schema = z.object({ idle: duration, t: z.preprocess(parse, z.number()) });
    expect(await read(schema, "idle 1\nt 30")).toEqual([
      { idle: 1000, t: 30 },
      ["ambiguous-value"],
    ]);
    expect([...answers]).toEqual([30_000]);
  });

  test("a compiled schema gives the same", async () => {
    expect(await read(z.compile(z.object({ a: millis })), "a 5")).toEqual([{ a: 5000 }, []]);
  });

  test("the work for one key does not grow with the number of keys", async () => {
    for (const count of [1, 50]) {
      const check = vi.fn((n) => n >= 1000);
      const key = () =>
        z.preprocess((v) => (typeof v === "string" ? v * 1000 : v), z.number().refine(check));
      const names = Array.from({ length: count }, (_, index) => `k${index}`);
      const schema = z.object(Object.fromEntries(names.map((name) => [name, key()])));
      await read(schema, names.map((name) => `${name} 5`).join("\n"));
      expect(check).toHaveBeenCalledTimes(3 * count);
    }
  });

  test("an error within the JSON that a function parses is reported", async () => {
    const schema = z.object({ k: z.preprocess(JSON.parse, z.object({ a: z.number() })) });
    await expect(read(schema, 'k {"a": "x"}')).rejects.toThrow(
      '"k" has a part that must be a number',
    );
  });

  describe.each([
    ["Zod", z, z.preprocess],
    ["Zod 3", z3, z3.preprocess],
    ["zod/mini", mini, (f, schema) => mini.pipe(mini.transform(f), schema)],
  ])("with %s and a JSON Schema as coerce", (_name, library, preprocess) => {
    const readWith = (build, text) => {
      const coerce = z.toJSONSchema(z.object({ q: build(z, z.preprocess) }), { io: "input" });
      return read(library.object({ q: build(library, preprocess) }), text, { coerce });
    };
    const flag = (z, pre) => pre((v) => v === "true", z.boolean());

    test.each([
      [flag, "q true", true],
      [(z, pre) => z.optional(z.lazy(() => flag(z, pre))), "q true", true],
      [(z, pre) => z.nullable(flag(z, pre)), "q null", null],
      [(z, pre) => z.array(flag(z, pre)), "q true, false", [true, false]],
      [(z, pre) => z.tuple([z.boolean(), flag(z, pre)]), "q true, true", [true, true]],
      [(z, pre) => z.record(z.string(), flag(z, pre)), "# q\na true", { a: true }],
      [(z, pre) => pre((v) => v.split(" "), z.array(z.string())), "q a b", ["a", "b"]],
      [(z, pre) => flag(z, pre).brand("Flag"), "q true", true],
      [(z, pre) => z.object({ a: flag(z, pre) }).brand("Flags"), "# q\na true", { a: true }],
      [(z, pre) => pre((v) => !v, z.boolean()), "q false", true],
      [(z, pre) => pre((v) => v === false, z.boolean()), "q false", true],
    ])("the function gets the input that it needs (%#)", async (build, text, q) => {
      expect(await readWith(build, text)).toEqual([{ q }, []]);
    });

    test("the given type may be that of the function's input", async () => {
      const q = preprocess((v) => (Array.isArray(v) ? v.join("|") : [v]), library.any());
      const coerce = { properties: { q: { type: "array" } } };
      const [config] = await read(library.object({ q }), "q a, b", { coerce });
      expect(config).toEqual({ q: "a|b" });
    });

    test.each([
      [
        (z, pre) =>
          z.union([z.object({ a: flag(z, pre) }), z.object({ a: z.boolean(), b: z.string() })]),
        "# q\na true",
        { a: false },
      ],
      [(z, pre) => pre((v) => (typeof v === "number" ? v * 2 : Number(v)), z.number()), "q 5", 10],
    ])("or else there is a warning (%#)", async (build, text, q) => {
      expect(await readWith(build, text)).toEqual([{ q }, ["ambiguous-value"]]);
    });
  });
});

test("an asynchronous step can settle a doubt, and its failure is not hidden", async () => {
  const words = (v) => (typeof v === "string" ? v.split(" ") : v);
  const loadWith = (step) => {
    const schema = z.object({ k: z.preprocess(words, z.array(z.url()).transform(step)) });
    return loadConfig({ files: [{ text: "k http://a http://b" }], schema, coerce: true });
  };
  expect((await loadWith(async (urls) => urls.length)).config).toEqual({ k: 2 });
  await expect(loadWith(() => Promise.reject(new RangeError()))).rejects.toThrow(RangeError);
});
