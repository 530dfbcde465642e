import { expect, test } from "vitest";
import { z } from "zod";
import { toObject, validate } from "../../src/index.js";
import { loadConfigSync } from "../../src/node.js";
import { failure } from "../support/diagnostics.js";

const load = (texts, options) =>
  loadConfigSync({ files: texts.map((text) => ({ text })), onWarning() {}, ...options }).config;
const typed = (texts, shape, options) =>
  load(texts, { schema: z.object(shape), coerce: true, ...options });

test("a section takes the place of a list on one line, unless lists are to be merged", () => {
  const [texts, shape] = [["hosts a, b", "# hosts\n0 c"], { hosts: z.array(z.string()) }];
  expect(typed(texts, shape)).toEqual({ hosts: ["c"] });
  expect(failure(() => typed(texts, shape, { lists: "merge" })).code).toBe("key-conflict");
});

test("a section takes the place of an empty JSON object", () => {
  const shape = { Db: z.object({ port: z.int().optional() }) };
  expect(typed(["Db {}", "# Db\nport 1"], shape)).toEqual({ Db: { port: 1 } });
});

test("of the overrides, only a list replaces a section that no schema speaks of", () => {
  expect(load(["# A\nk v"], { overrides: { A: [1] } })).toEqual({ A: "[1]" });
  expect(failure(() => load(["# A\nk v"], { overrides: { A: 1 } })).code).toBe("key-conflict");
});

test.each([
  { overrides: { A: { B: { k: 1 } } } },
  { env: { prefix: "", source: { x: "1" }, aliases: { x: ["A", "B", "k"] } } },
])("a value on the way to a section is named, and its place is shown: %j", (options) => {
  expect(failure(() => load(["A v"], options)).diagnostics).toMatchObject([
    { message: expect.stringContaining('"A" is both'), related: [{ message: "a value here" }] },
  ]);
});

test("a comment changes no section, and an empty root is no path", () => {
  expect(load(["<!-- c -->\nk 1\n# A\n<!-- c -->\nj 2"])).toEqual({ k: "1", A: { j: "2" } });
});

test("a title is held to maxKeyLength in a nested object", () => {
  const limits = { maxKeyLength: 3 };
  expect([toObject("# abc", { limits }), load(["# abc"], { limits })]).toEqual([
    { abc: {} },
    { abc: {} },
  ]);
  expect(failure(() => toObject("# abcd", { limits })).message).toContain("maxKeyLength is 3");
});

const Codes = z.record(z.string(), z.any());

test.each([
  ["a:b:c 1", { "a:b": z.object({ c: z.string() }) }, { "a:b": { c: "1" } }],
  ["# Codes:a\nk 1", { Codes }, { Codes: { a: { k: "1" } } }],
  ["# Codes\na:b 1\n## c:d", { Codes }, { Codes: { "a:b": "1", "c:d": {} } }],
  ["Codes: 1", { Codes }, { Codes: {} }],
])("a name is split where the schema has a use only for its parts: %j", (text, shape, config) => {
  expect(typed([text], shape)).toEqual(config);
});

test("a name like that of an earlier layer is warned of, even if the first layer is empty", () => {
  const codes = [];
  load(["", "max-size 1", "maxSize 2"], { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["unused-setting"]);
});

test("what onWarning throws comes through as it is", () => {
  const onWarning = () => {
    throw new RangeError("mine");
  };
  expect(() => load(["k = v"], { onWarning })).toThrow("mine");
});

test.each([
  [".25", 0.25],
  ["1e+2", 100],
  ["1.5e1", 15],
  ["0x1", "0x1"],
])("where a number is expected, %s is %j", (text, k) => {
  const coerce = { type: "object", properties: { k: { type: "number" } } };
  expect(validate(`k ${text}`, z.any(), { coerce })).toEqual({ k });
});

const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

test.each([
  ['[9007199254740993, "9007199254740993 \\" ]"]', ["9007199254740993", '9007199254740993 " ]']],
  ['["a", 9007199254740993, 1e400, 1.50]', ["a", "9007199254740993", "1e400", 1.5]],
  [`[${"[], ".repeat(300)}[]]`, Array(301).fill([])],
  [nested(256), JSON.parse(nested(256))],
  [nested(257), [nested(257)]],
  ['"[a]"', ['"[a]"']],
  ["```json\n  [1]\n```", [1]],
])("JSON loses no digit, and is read only so deep: %#", (value, k) => {
  const text = value.startsWith("`") ? `k\n${value}` : `k ${value}`;
  expect(validate(text, z.object({ k: z.array(z.any()) }), { coerce: true })).toEqual({ k });
});

test.each([
  ["true", true],
  ["undefined", "undefined"],
  ["0", 0],
  ['"[a]"', '"[a]"'],
])("under a union with string, %s is %j", (text, k) => {
  const schema = z.object({ k: z.union([z.string(), z.boolean(), z.number(), z.array(z.any())]) });
  expect(validate(`k ${text}`, schema, { coerce: true })).toEqual({ k });
});
