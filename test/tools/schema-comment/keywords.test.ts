import { describe, expect, test } from "vitest";
import { z } from "zod";
import { z as z42 } from "zod-4.2";
import { exportSchema } from "../../../src/schema/libraries/standard.js";
import { overrideForFile } from "../../../src/tools/cli/reference/zod-formats.js";
import { MARK } from "../../support/editor-schema.js";
import { found } from "../../support/schema-comment.js";

const object = (properties, rest = {}) => ({ type: "object", properties, ...rest });
const k = (schema) => object({ k: schema });
const [integer, string] = [{ type: "integer" }, { type: "string" }];
const exported = (shape) => z.toJSONSchema(z.object(shape), { io: "input" });
const when = (kind, properties) => ({
  if: { properties: { kind: { const: kind } } },
  then: { properties },
});
const MANY = { allOf: Array.from({ length: 40 }, (_, n) => when(`k${n}`, { [`n${n}`]: integer })) };
const ADDRESS = { ...when("tcp", { addr: integer }), else: { properties: { addr: string } } };
const HAS_A = { $defs: { a: { required: ["a"] } } };
const STORE = {
  oneOf: [
    object({ kind: { const: "disk" }, size: { ...integer, maximum: 9 } }, { required: ["kind"] }),
    object({ kind: { const: "s3" }, bucket: string }, { required: ["kind"] }),
  ],
};
const COVERED = { allOf: [object({ a: string })], unevaluatedProperties: integer };

const said = (schema, text) =>
  found(MARK + text, schema).map(({ severity, message }) => `${severity}: ${message}`);

test.each([
  ["the last of many conditions", MANY, "kind k39\nn39 1"],
  ["every branch's keys while the tag is absent", MANY, "n0 x\nn39 1"],
  ["a bad value that another branch would not mind", STORE, "size 10\nbucket b"],
  ["an else", ADDRESS, "kind unix\naddr 443"],
  ["a not with a reference", { ...HAS_A, not: { $ref: "#/$defs/a" } }, "b 1"],
  ["an if with a reference", { ...HAS_A, if: { $ref: "#/$defs/a" }, then: false }, "b 1"],
  ["a URL with braces", exported({ k: z.url() }), "k https://t.example/{z}.png"],
  ["an emoji under a not", k({ not: { minLength: 2 } }), "k 😀"],
  ["a price", exported({ k: z.number().multipleOf(0.01) }), "k 19.99"],
  ["too few items", k({ type: "array", minItems: 2, contains: { const: "a" } }), "k b"],
  [
    "absent keys",
    { minProperties: 2, dependencies: { a: ["b"] }, not: { not: { required: ["c"] } } },
    "a",
  ],
  ["one item of a tuple", k({ type: "array", prefixItems: [string, integer] }), "# k\n1 5"],
  [
    "a tuple numbered from 1",
    k({ type: "array", prefixItems: [string, integer] }),
    "# k\n1 x\n2 5",
  ],
  [
    "what draft 7 ignores beside a $ref",
    {
      $schema: "http://json-schema.org/draft-07/schema#",
      definitions: { a: k(integer) },
      $ref: "#/definitions/a",
      additionalProperties: false,
    },
    "k 1",
  ],
  ["a $schema key", object({}, { additionalProperties: false }), "$schema ./s.json"],
  ["nullable", k({ ...integer, nullable: true }), "k null"],
  ["a member that allOf covers", COVERED, "a x\nb 1"],
  ["an array in an enum", k({ enum: [[1, 2], "all"] }), "k 1, 2"],
  ["the meta-schema", k({ $ref: "http://json-schema.org/draft-07/schema#" }), "# k\ntype string"],
])("a layer draws nothing for %s", (_name, schema, text) => {
  expect(said(schema, text)).toEqual([]);
});

test.each([
  [MANY, "kind k39\nn39 x", 'error: "n39" must be a whole number'],
  [MANY, "kind k39\nn0 1", 'warning: the schema has no use for "n0"'],
  [ADDRESS, "kind tcp\naddr x", 'error: "addr" must be a whole number'],
  [STORE, "kind di\nbucket b", 'error: "kind" must be "disk" or "s3"'],
  [STORE, "kind disk\nsize 10", 'error: "size" must be at most 9'],
  [{ ...HAS_A, not: { $ref: "#/$defs/a" } }, "a 1", 'error: the settings must not have "a"'],
  [{ not: { required: ["a", "b"] } }, "a\nb", 'must not have "a" together with "b"'],
  [{ dependentSchemas: { a: object({ b: integer }) } }, "a\nb x", '"b" must be a whole number'],
  [COVERED, "b x", '"b" must be a whole number'],
  [{ ...COVERED, unevaluatedProperties: false }, "a x\nb 1", '"b" is not a known setting'],
  [
    k({ type: "array", prefixItems: [string], unevaluatedItems: false }),
    'k ["a", 1]',
    'item 2 of "k" is more than the list may have',
  ],
  [k({ type: "number", minimum: 1, exclusiveMinimum: true }), "k 1", "must be greater than 1"],
  [k({ type: "number", exclusiveMaximum: 1 }), "k 1", "must be less than 1"],
  [k({ type: "number", multipleOf: 0.01 }), "k 19.995", "must be a multiple of 0.01"],
  [k({ minLength: 2 }), "k a", "at least 2 characters"],
  [k({ maxLength: 1 }), "k ab", "at most 1 character"],
  [k({ type: "array", uniqueItems: true }), "k a, b, a", 'item 3 of "k" repeats an earlier item'],
  [k({ type: "array", maxItems: 1 }), "k a, b", 'warning: "k" must have at most 1 item'],
  [
    { propertyNames: { pattern: "^a" } },
    "b 1",
    '"b" is not an allowed name: it must match the pattern ^a',
  ],
  [k({ enum: [[1, 2], "all"] }), "k 1, 3", 'item 2 of "k" must be 2'],
  [k({ type: ["integer", "string"], minimum: 1 }), "k 0", 'warning: "k" would do as a string'],
  [k({ allOf: [{ type: "boolean" }, { type: "boolean" }] }), "k x", "must be true or false"],
  [k({ enum: Array.from({ length: 99 }, (_, n) => n) }), "k x", "18, 19 or …"],
  [k({ not: { type: "string" } }), "k 5", 'warning: "k" is ruled out'],
  [
    { anyOf: [object({ a: integer }), object({ b: integer })], unevaluatedProperties: false },
    "a 1\nb x",
    'error: "b"',
  ],
  [k({ type: "array", uniqueItems: true }), 'k [{"a":1,"b":2}, {"b":2,"a":1}]', "repeats"],
  [k({ deprecated: true }), "k 1", 'warning: "k" is deprecated'],
  [k({ oneOf: [{ const: "a" }, { const: "b", deprecated: true }] }), "k b", "is deprecated"],
])("in %j, %j draws %j and no more", (schema, text, message) => {
  expect(said(schema, text)).toEqual([expect.stringContaining(message)]);
});

describe.each([
  ["Zod", z],
  ["Zod 4.2", z42],
])("exported from %s", (_library, z) => {
  const saidOf = (k, value) =>
    said(exportSchema(z.object({ k }), overrideForFile).json, `k ${value}`);

  test.each([
    [z.ipv6(), "::ffff:10.0.0.1"],
    [z.string().ipv6().optional(), "::ffff:10.0.0.1"],
    [z.ipv6().regex(/^:/), "::ffff:10.0.0.1"],
    [z.cidrv6(), "64:ff9b::1.2.3.4/96"],
    [z.email({ pattern: /^[a-z]+@[a-z.]+$/i }), "ANN@Example.com"],
    [z.stringFormat("word", /^[a-z]+$/i), "ABC"],
    [z.string().includes("ab", { position: 1 }), "xxxab"],
    [z.coerce.number(), "0x1f"],
  ])("what the application takes draws nothing (%#)", (k, value) => {
    expect([k.safeParse(value).success, saidOf(k, value)]).toEqual([true, []]);
  });

  test.each([
    [z.ipv6(), "localhost", 'error: "k" must match'],
    [z.email(), "ann", 'error: "k" must be a valid email address'],
    [z.coerce.number(), "ten", 'error: "k" must be a number'],
    [z.coerce.number(), "", 'warning: "k" is read as 0'],
    [z.coerce.boolean(), "disabled", 'warning: "k" is read as true'],
    [z.string(), "null", 'warning: "k" is read as the text "null"'],
    [z.string(), "${K}", 'warning: "k" is read as it is written'],
  ])("what it refuses or misreads is reported (%#)", (k, value, message) => {
    expect(saidOf(k, value)).toEqual([expect.stringContaining(message)]);
  });
});

test("an entry directly under a list of objects is told to get a header", () => {
  const schema = k({ type: "array", items: object({ host: string }) });
  expect(found(`${MARK}# k\nhost a`, schema)).toMatchObject([
    { hint: expect.stringContaining("give each item a header") },
  ]);
});

test("a misspelled choice is told the nearest one", () => {
  expect(found(`${MARK}k inof`, k({ enum: ["debug", "info"] }))).toMatchObject([
    { hint: 'did you mean "info"?' },
  ]);
});
