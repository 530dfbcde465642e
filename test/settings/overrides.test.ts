import { parseArgs } from "node:util";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod-3";
import { loadConfig, loadConfigSync } from "../../src/node.js";
import { failure } from "../support/diagnostics.js";
import { load } from "../support/load.js";

describe("a text", () => {
  test("is a layer like a file, as a string or as bytes", async () => {
    const bytes = Buffer.from("\uFEFFb é", "utf16le");
    const files = [{ text: "a 1\nb 1" }, { text: bytes, filename: "x.md" }, { text: "" }];
    const { config, originOf } = await loadConfig({ files });
    expect(config).toEqual({ a: "1", b: "é" });
    expect([originOf("a").filename, originOf("b").filename]).toEqual(["<files[0]>", "x.md"]);
  });

  test("is named in its errors", () => {
    const files = [{ text: "a 1" }, { text: "\n## B" }];
    expect(failure(() => loadConfigSync({ files })).message).toMatch(/^<files\[1]>:2:1: /);
  });

  test("is blamed for a missing key, as the first file is", () => {
    const options = { files: [{ text: "" }], schema: z.object({ k: z.string() }) };
    expect(failure(() => loadConfigSync(options)).filename).toBe("<files[0]>");
  });

  test.each([
    [{ text: undefined }, "files[0].text must be a string or a Uint8Array"],
    [Buffer.from("a"), "files[0] must be a string, a file: URL, { path } or { text }"],
    [{ path: "a.md", optional: 1 }, "files[0].optional must be a boolean"],
    [{ text: "", filename: 1 }, "files[0].filename must be a string"],
  ])("refuses %j", (file, message) => {
    expect(() => loadConfigSync({ files: [file] })).toThrow(message);
  });
});

const shapeIn = (z) =>
  z
    .object({
      port: z.number(),
      name: z.string(),
      either: z.string().or(z.number()),
      hosts: z.array(z.string()),
      Users: z.array(z.object({ name: z.string() })),
      Db: z.object({ host: z.string(), port: z.number().optional() }),
      Tls: z.object({ cert: z.string() }).nullable(),
      password: z.string().refine(() => false, "hunter22 is weak"),
    })
    .partial();
const schema = shapeIn(z);

describe.each([true, false])("overrides, with coerce: %j", (coerce) => {
  const over = (text, overrides, source = {}) =>
    load(schema, [text], source, { overrides, coerce });

  test.each([
    ["port 1", { port: 2 }, { port: 2 }],
    ["", { either: "80", name: "null" }, { either: "80", name: "null" }],
    ["", { name: "${HOME}", hosts: ["a, b"] }, { name: "${HOME}", hosts: ["a, b"] }],
    ["name a", { name: undefined, Tls: { cert: undefined } }, { name: "a" }],
    ["# Db\nhost a", { Db: { port: 2 } }, { Db: { host: "a", port: 2 } }],
    ["# Db\nhost a", { "Db:port": 2 }, { Db: { host: "a", port: 2 } }],
    ["hosts a, b", { hosts: ["c", undefined] }, { hosts: ["c"] }],
    ["# Users\n## 0\nname a\n## 1\nname b", { Users: [{ name: "c" }] }, { Users: [{ name: "c" }] }],
    ["# Tls\ncert a", { Tls: null }, { Tls: null }],
    ["Tls null", { Tls: { cert: "a" } }, { Tls: { cert: "a" } }],
    ["", runInNewContext('({ Db: { host: "a" } })'), { Db: { host: "a" } }],
  ])("over %j, %j gives %j", (text, overrides, config) => {
    const loaded = over(text, overrides);
    expect([loaded.config, loaded.warnings]).toEqual([config, []]);
  });

  test("win over the environment, and have an origin of the kind that files have", () => {
    const { config, originOf } = over("name a", { name: "c" }, { APP_NAME: "b" });
    expect(config.name).toBe("c");
    expect(originOf("name")).toMatchObject({ type: "file", filename: "<overrides>", position: {} });
  });

  test.each([
    [{ port: "80" }, /^<overrides>: "port" must be a number .*keeps its type/],
    [{ port: NaN }, /^<overrides>: "port" must be a number$/],
    [{ hosts: "a" }, /^<overrides>: "hosts" must be a list .*keeps its type/],
    [{ hosts: ["a", 1] }, /^<overrides>: item 2 of "hosts" /],
    [{ Db: {} }, /^<overrides>: "Db:host" is missing/],
    [{ password: "hunter22" }, /^<overrides>: "password" (?!.*hunter)/],
    [{ name: { first: "a" } }, /^<overrides>: "name" is both a value and a section/],
  ])("%j is blamed on them", (overrides, message) => {
    expect(failure(() => over("name a", overrides)).message).toMatch(message);
  });

  test("draw unused-setting", () => {
    expect(over("", { prot: 1, Users: [{ name: "a", nmae: "b" }] }).warnings).toMatchObject([
      { code: "unused-setting", filename: "<overrides>", hint: 'did you mean "port"?' },
      { code: "unused-setting", hint: 'did you mean "Users:0:name"?' },
    ]);
  });
});

test("overrides keep their types where there is no JSON Schema", () => {
  const files = [{ text: "# hosts\n0 a" }];
  const overrides = { port: 1, hosts: ["b"] };
  expect(loadConfigSync({ files, overrides, schema: shapeIn(z3) }).config).toEqual(overrides);
});

test("a message about an override does not quote it", () => {
  const name = z.string().refine(() => false, "kestrel is taken");
  const options = { overrides: { name: "kestrel" }, schema: z.object({ name }) };
  expect(failure(() => loadConfigSync(options)).message).toContain("[value] is taken");
});

test("with no schema, overrides become text", () => {
  const overrides = { a: 1, B: { c: true, d: null, e: ["x", 2] }, F: {} };
  expect(loadConfigSync({ overrides }).config).toEqual({
    a: "1",
    B: { c: "true", d: "null", e: '["x",2]' },
    F: {},
  });
});

test("an item of a list keeps its place", () => {
  const schema = z.object({
    Users: z.array(z.object({ name: z.string().default("guest") })),
    pair: z.tuple([z.number().default(1), z.number()]),
  });
  const Users = [{ name: undefined }, { name: "b" }, { name: undefined }];
  for (const coerce of [true, false]) {
    const overrides = { Users, pair: [undefined, 2] };
    expect(loadConfigSync({ schema, coerce, overrides }).config).toEqual({
      Users: [{ name: "guest" }, { name: "b" }, { name: "guest" }],
      pair: [1, 2],
    });
    const holed = { schema, coerce, overrides: { Users: [undefined, {}], pair: [1, 2] } };
    expect(failure(() => loadConfigSync(holed)).message).toMatch(/item 1 of "Users" is missing/);
  }
  const overrides = { a: [undefined, [{ b: undefined }], undefined] };
  expect(loadConfigSync({ overrides }).config).toEqual({ a: "[null,[{}]]" });
});

test("NaN and Infinity reach a schema, and are refused only where JSON would lose them", () => {
  const overrides = { a: Infinity, b: [NaN, { c: -Infinity }] };
  const schema = z.object({ a: z.any(), b: z.array(z.any()) });
  for (const coerce of [true, false])
    expect(loadConfigSync({ overrides, schema, coerce }).config).toEqual(overrides);
  expect(loadConfigSync({ overrides: { a: Infinity } }).config).toEqual({ a: "Infinity" });
  expect(() => loadConfigSync({ overrides })).toThrow("overrides.b.0 must be a finite number");
  expect(() => loadConfigSync({ overrides: { b: [{ c: Infinity }] } })).toThrow(TypeError);
});

test("parsed flags go in as they are, and no name reaches a prototype", () => {
  const options = { name: { type: "string" }, hosts: { type: "string", multiple: true } };
  const { values } = parseArgs({ args: ["--hosts", "a"], options });
  expect(loadConfigSync({ overrides: values, schema }).config).toEqual({ hosts: ["a"] });

  const json = '{"__proto__":{"x":"1"},"constructor":{"prototype":{"x":"1"}}}';
  expect(JSON.stringify(loadConfigSync({ overrides: JSON.parse(json) }).config)).toBe(json);
  expect({}.x).toBeUndefined();
});

const cycle = { a: {} };
cycle.a.b = [cycle];
test.each([
  [null, "overrides must be a plain object"],
  [["a"], "overrides must be a plain object"],
  [new Map(), "overrides must be a plain object"],
  [{ A: { at: new Date() } }, "overrides.A.at must be a string, "],
  [{ a: [new URL("https://example.com")] }, "overrides.a.0 must be"],
  [{ a: 1n }, "overrides.a must be"],
  [{ a() {} }, "overrides.a must be"],
  [cycle, "overrides.a holds itself"],
])("overrides that are not data are a TypeError (%#)", (overrides, message) => {
  expect(() => loadConfigSync({ overrides })).toThrow(TypeError);
  expect(() => loadConfigSync({ overrides })).toThrow(message);
});
