import { expect, test } from "vitest";
import { z } from "zod";
import { loadConfig } from "../../src/node.js";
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
