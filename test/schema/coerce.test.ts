import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { type as type2 } from "arktype-2";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { looksForeign } from "../../src/core/semantic/warnings/foreign-syntax.js";
import { parse, stringify, validate } from "../../src/index.js";
import { failure, slice } from "../support/diagnostics.js";
import { search } from "../support/thorough.js";

const anything = z.any();
const coerced = (text, json) => validate(text, anything, { coerce: json });
const [number, integer, boolean, string] = ["number", "integer", "boolean", "string"].map(
  (type) => ({ type }),
);
const list = (items) => ({ type: "array", items });
const object = (properties) => ({ type: "object", properties });
const fence = (...lines) => `k\n~~~\n${lines.join("\n")}\n~~~`;

test.each([
  [number, "k -1.50", -1.5],
  [number, "k 1e3", 1000],
  [integer, "k 007", 7],
  [integer, "k 9007199254740992", 2 ** 53],
  [number, "k 6.02214076e23", 6.02214076e23],
  ...["", "0x1f", "3,5", "1_000", "Infinity", "1e999", "1e-999", "9007199254740993"].map((text) => [
    number,
    `k ${text}`,
    text,
  ]),
  ...["true", "YES", "On", "1", ""].map((text) => [boolean, `k ${text}`, true]),
  ...["False", "no", "OFF", "0"].map((text) => [boolean, `k ${text}`, false]),
  [boolean, "k y", "y"],
  [boolean, fence(), ""],
  [number, fence(" 1 "), 1],
  [integer, "k 1.5", 1.5],
  [integer, "k yes", "yes"],
  [{ type: ["integer", "array"] }, "k 1.5", ["1.5"]],
  [{ type: "null" }, "k null", null],
  [{ type: ["number", "boolean"] }, "k 1", 1],
  [list(number), "k 1 ,2, x", [1, 2, "x"]],
  [list(string), "k", []],
  [list(boolean), "k on,,", [true, ""]],
  [list(string), "k a, b,", ["a", "b"]],
  [{ type: "array", prefixItems: [string, string] }, "k a,", ["a", ""]],
  [{ type: "array", prefixItems: [string, string] }, "k", []],
  [list(string), 'k {"a": 1}', ['{"a": 1}']],
  [list(string), "k\n~~~list\na, b\nc\n~~~", ["a, b", "c"]],
  [list(string), 'k ["a, b", "c"]', ["a, b", "c"]],
  [list(string), "k []", []],
  [list(string), "k [::1], [::2]", ["[::1]", "[::2]"]],
  [list(number), "k [1, 9007199254740993]", [1, "9007199254740993"]],
  [list(list(number)), fence("[1, 2]", "[]"), [[1, 2], []]],
  [object({ a: number }), 'k {"a": "1"}', { a: "1" }],
  [object({}), 'k\n~~~JSON\n{\n"a": 1}\n~~~', { a: 1 }],
  [object({}), fence("{}"), "{}"],
  [string, 'k ["a"]', '["a"]'],
  [{}, "k\n~~~json\n[1]\n~~~", "[1]"],
  [{ type: ["string", "array"] }, 'k ["a"]', ["a"]],
  [{ type: ["string", "array"] }, "k\n~~~list\na\n~~~", ["a"]],
  [{ type: ["boolean", "array"] }, "k\n~~~list\n~~~", []],
  [string, "k\n~~~list\na\n~~~", "a"],
  [list(string), fence(" a, b ", "", "c"), ["a, b", "c"]],
  [list(list(number)), fence("1, 2", "3"), [[1, 2], [3]]],
  [list(number), "# k\nb 1\na 2", [1, 2]],
  [list(number), "# k\n10 1\n9 2", [2, 1]],
  [list(number), "# k\n10 1\n9 2\na 3", [1, 2, 3]],
  ...[
    ["# k\n0 a", ["a"]],
    ["# k\nv1 a", { v1: "a" }],
    ["# k\n1st a", { "1st": "a" }],
    ["# k", {}],
  ].map(([text, value]) => [{ type: ["array", "object"] }, text, value]),
  [list(object({ n: number })), "# k\n## eu\nn 1", [{ n: 1 }]],
  [list(string), "# k", []],
  [{ type: ["array", "null"] }, "k null", null],
  [{ type: ["array", "null"] }, fence("null"), ["null"]],
  [{ type: "array", prefixItems: [string, number], items: boolean }, "k 1,1,1", ["1", 1, true]],
  [{ type: "array", items: [string, number] }, "k 1,1", ["1", 1]],
  ...[
    ["false", false],
    ["80", 80],
    ["null", null],
    ["1.10", "1.10"],
    ["007", "007"],
    ["no", "no"],
    ["", ""],
  ].map(([text, value]) => [{ type: ["string", "number", "boolean", "null"] }, `k ${text}`, value]),
  [{ type: ["string", "number"] }, fence("80"), "80"],
  [{ anyOf: [string, { const: false }] }, "k true", "true"],
  [{ anyOf: [string, list(string)] }, "k a,b", "a,b"],
  [{ oneOf: [{ const: "auto" }, number] }, "k 1.10", 1.1],
  [{ anyOf: [{ enum: ["off"] }, boolean] }, "k off", "off"],
  [{ enum: [1, 2] }, "k 2", 2],
  [{ enum: [1, 2] }, "k 3", 3],
  [{ anyOf: [{ const: 5 }, boolean] }, "k 1", true],
  [{ type: ["string", "integer"] }, "k 80", 80],
  [{ type: ["string", "array"], items: string, allOf: [{ minItems: 1 }] }, "k [1]", "[1]"],
  [{ allOf: [{ type: ["string", "number"] }, integer] }, "k 01", 1],
  [{ type: "object", additionalProperties: number }, "# k\na 1", { a: 1 }],
  [{ patternProperties: { "^n": number } }, "# k\nn1 1\ns 1", { n1: 1, s: "1" }],
  [string, "k 80", "80"],
  [{}, "k 80", "80"],
  [{ $ref: "https://example.com/elsewhere" }, "k 80", "80"],
])("%j reads %j as %j", (expected, text, value) => {
  expect(coerced(text, object({ k: expected })).k).toEqual(value);
});

test("references may be recursive, even with nothing in between", () => {
  const $defs = {
    "a/b": object({
      n: { $ref: "#/$defs/loop" },
      next: { $ref: "#/$defs/a~1b" },
      lists: { $ref: "#/$defs/lists" },
    }),
    loop: { anyOf: [{ $ref: "#/$defs/loop" }, number] },
    lists: list({ $ref: "#/$defs/lists" }),
  };
  expect(coerced("lists x\n# next\n## next\nn 1", { $defs, $ref: "#/$defs/a~1b" })).toEqual({
    lists: ["x"],
    next: { next: { n: 1 } },
  });
});

const ark = (type) =>
  type({
    n: "number.integer",
    on: "boolean",
    ports: "number[]",
    "at?": "Date",
    Store: type({ kind: "'disk'", size: "number" }).or({ kind: "'s3'", size: "string" }),
  });

describe.each([
  [
    "Zod",
    z.object({
      n: z.int(),
      on: z.boolean(),
      ports: z.array(z.number()),
      at: z.date().optional(),
      Store: z.discriminatedUnion("kind", [
        z.object({ kind: z.literal("disk"), size: z.number() }),
        z.object({ kind: z.literal("s3"), size: z.string() }),
      ]),
    }),
  ],
  [
    "Valibot",
    toStandardJsonSchema(
      v.object({
        n: v.pipe(v.number(), v.integer()),
        on: v.boolean(),
        ports: v.array(v.number()),
        at: v.optional(v.date()),
        Store: v.variant("kind", [
          v.object({ kind: v.literal("disk"), size: v.number() }),
          v.object({ kind: v.literal("s3"), size: v.string() }),
        ]),
      }),
    ),
  ],
  ["ArkType", ark(type)],
  ["ArkType 2", ark(type2)],
])("a plain schema of %s", (_name, schema) => {
  const file = (ports, kind = "disk") => `n 4\non\nports${ports}\n# Store\nkind ${kind}\nsize 10`;

  test("gets its types, and a union the branch of its tag", () => {
    expect(validate(file(" 1, 2"), schema, { coerce: true })).toEqual({
      n: 4,
      on: true,
      ports: [1, 2],
      Store: { kind: "disk", size: 10 },
    });
    expect(validate(file("", "s3"), schema, { coerce: true }).Store.size).toBe("10");
  });

  test.each([
    " 1,  bad , 3",
    "\r\n  ```\r\n 1\r\n\r\n     bad\r\n  ```",
    "\n\n# ports\nb 1\na bad",
  ])("has the bad item of %j underlined", (ports) => {
    const text = file(ports).replace("ports\n\n#", "#");
    expect(slice(text, failure(() => validate(text, schema, { coerce: true })).position)).toBe(
      "bad",
    );
  });

  test("without coerce, each hint names it", () => {
    const { diagnostics } = failure(() => validate(file(" 1"), schema));
    expect(diagnostics.map(({ hint }) => hint)).toEqual(
      Array(4).fill(expect.stringContaining("coerce: true")),
    );
  });
});

test("a tree has no text, so a bad item's whole fence is underlined", () => {
  const text = fence("x");
  const schema = z.object({ k: z.array(z.number()) });
  expect(slice(text, failure(() => validate(parse(text), schema, { coerce: true })).position)).toBe(
    "~~~\nx\n~~~",
  );
});

test("a schema that converts by itself still gets the string, and no hint", () => {
  const schema = z.object({ k: z.preprocess((text) => text.length, z.number().max(2)) });
  expect(validate("k 80", schema)).toEqual({ k: 2 });
  expect(failure(() => validate("k 800", schema)).diagnostics[0].hint).toBeUndefined();
});

test("a library with no JSON Schema is given one", () => {
  const schema = z3.object({ k: z3.number() });
  expect(() => validate("k 1", schema, { coerce: true })).toThrow(TypeError);
  expect(() => validate("k 1", schema, { coerce: true })).toThrow("give coerce a JSON Schema");
  expect(validate("k 1", schema, { coerce: object({ k: number }) })).toEqual({ k: 1 });
});

test("any JSON object comes back through stringify and coerce, under unions with lists too", () => {
  const text = fc.oneof(
    fc.constantFrom(
      "",
      "null",
      "true",
      "1",
      " a",
      "a, b",
      "a\nb",
      "```",
      "= x",
      '"q"',
      "# h",
      "---",
      "[]",
      '["a"]',
      "{}",
    ),
    fc.string(),
  );
  const name = fc.constantFrom("a", "b", "0", "1", "é", "__proto__", "a.b");
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const { members } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      text,
      double,
      fc.boolean(),
      fc.constant(null),
      fc.array(tie("value"), { maxLength: 4 }),
      tie("members"),
    ),
    members: fc.dictionary(name, tie("value"), { maxKeys: 4 }),
  }));
  /** With `other`, a list may also be that, and a string or a boolean may also be a list. */
  const shapeOf = (value, other) => {
    const inner = (member) => shapeOf(member, other);
    const or = (own, alternative) => (other ? { anyOf: [alternative, own] } : own);
    if (Array.isArray(value)) return or({ type: "array", prefixItems: value.map(inner) }, other);
    if (value === null) return { type: "null" };
    if (typeof value !== "object") return or({ type: typeof value }, list(string));
    return object(Object.fromEntries(Object.entries(value).map(([k, one]) => [k, inner(one)])));
  };
  fc.assert(
    fc.property(members, fc.constantFrom(undefined, string, boolean), (given, other) => {
      const data = JSON.parse(JSON.stringify(given));
      expect(coerced(stringify(data), shapeOf(data, other))).toEqual(data);
      // Only a value such as `a;` gets a warning, since the writers leave it on its line.
      const { children, diagnostics } = parse(stringify(data));
      const unfenced = children.filter((node) => node.type === "entry" && !node.fenceStart);
      expect(unfenced.filter(({ key, value }) => looksForeign(key, value))).toEqual([]);
      expect(diagnostics.filter(({ hint }) => !hint.endsWith("in a fence"))).toEqual([]);
    }),
    search(2000),
  );
});
