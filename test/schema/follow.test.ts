import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";
import { validate } from "../../src/index.js";
import { failure, summary } from "../support/diagnostics.js";
import { load } from "../support/load.js";

const object = (properties, rest = {}) => ({ type: "object", properties, ...rest });
const [integer, string] = [{ type: "integer" }, { type: "string" }];
const list = (items) => ({ type: "array", items });
const ADDRESS = {
  if: { properties: { kind: { const: "tcp" } }, required: ["kind"] },
  then: { properties: { addr: integer } },
  else: { properties: { addr: string } },
};
const BY_SIZE = object(
  { n: integer },
  { if: object({ n: { minimum: 5 } }), then: object({ k: integer }) },
);

test.each([
  [ADDRESS, "kind unix\naddr 443", { kind: "unix", addr: "443" }],
  [ADDRESS, "kind tcp\naddr 443", { kind: "tcp", addr: 443 }],
  [ADDRESS, "addr 443", { addr: "443" }],
  [BY_SIZE, "n 3\nk 1", { n: 3, k: "1" }],
  [BY_SIZE, "n 7\nk 1", { n: 7, k: 1 }],
  [{ dependentSchemas: { a: object({ b: integer }) } }, "a\nb 1", { a: "", b: 1 }],
  [{ dependencies: { a: object({ b: integer }) } }, "b 1", { b: "1" }],
  [
    { allOf: [object({ a: string })], unevaluatedProperties: integer },
    "a 1\nb 1",
    { a: "1", b: 1 },
  ],
  [object({ a: { ...integer, nullable: true } }), "a null", { a: null }],
  [{ patternProperties: { "^a\\-": integer } }, "a-b 1", { "a-b": 1 }],
  [object({ a: { $ref: "#n" }, b: list({ $anchor: "n", ...integer }) }), "a 1", { a: 1 }],
  [object({ a: { $ref: "#n" }, b: list({ id: "#n", ...integer }) }), "a 1", { a: 1 }],
  [
    object({
      a: { $ref: "inner.json" },
      b: list({ $id: "inner.json", $ref: "#/$defs/n", $defs: { n: integer } }),
    }),
    "a 1",
    { a: 1 },
  ],
  [
    object({
      a: {
        enum: [
          [1, 2],
          ["1", "x"],
        ],
      },
    }),
    "a 1, 2",
    { a: [1, 2] },
  ],
  [
    object({
      a: {
        enum: [
          [1, 2],
          ["1", "x"],
        ],
      },
    }),
    "a 1, x",
    { a: ["1", "x"] },
  ],
  [object({ a: { const: { on: true } } }), "# a\non", { a: { on: true } }],
  [object({ a: { anyOf: [list(integer), list(string)] } }), "a 1, x", { a: ["1", "x"] }],
])("coerce sees the types in %j", (json, text, data) => {
  expect(validate(text, z.any(), { coerce: json })).toEqual(data);
});

test.each([
  [z.array(z.number()).or(z.undefined()), "1, 2", [1, 2]],
  [z.boolean().or(z.date()), "yes", true],
  [z.array(z.number()).or(z.any()), "1, 2", "1, 2"],
  [z.array(z.string()).or(z.coerce.date()), "2020-01-01", new Date("2020-01-01")],
])(
  "only an alternative that takes a text stops the others from converting (%#)",
  (k, text, value) => {
    expect(validate(`k ${text}`, z.object({ k }), { coerce: true }).k).toEqual(value);
  },
);

test("a bad leaf in a deep recursive union is one error", () => {
  const Node = z.lazy(() =>
    z.discriminatedUnion(
      "kind",
      [..."abcde"].map((kind) =>
        z.object({ kind: z.literal(kind), n: z.int(), Next: Node.optional() }),
      ),
    ),
  );
  const level = (depth) => `${"#".repeat(depth + 1)} Next\nkind c\nn ${depth === 29 ? "x" : 1}\n`;
  const text = `kind a\nn 1\n${Array.from({ length: 30 }, (_, depth) => level(depth)).join("")}`;
  const { diagnostics } = failure(() => validate(text, Node, { coerce: true }));
  expect(diagnostics.map(summary)).toEqual(["invalid-value 92:3-92:4"]);
});

test.each([
  [toStandardJsonSchema(v.looseObject({ a: v.string() })), []],
  [type({ a: "string" }), []],
  [toStandardJsonSchema(v.object({ a: v.string() })), ["unused-setting"]],
])("a key is unused only if the output has dropped it (%#)", (schema, codes) => {
  expect(load(schema, ["a 1\nb 2\n$schema s.json"]).codes).toEqual(codes);
});

test("a deprecated key draws a warning, with its description", () => {
  const old = z.string().meta({ deprecated: true, description: "Use new." }).nullable().optional();
  expect(load(z.object({ old, new: z.string() }), ["old 1\nnew 1"]).warnings).toMatchObject([
    { code: "deprecated-setting", hint: "Use new.", position: { start: { line: 1 } } },
  ]);
});

test("a required section that is absent gets its defaults, and its missing keys are named", () => {
  const Log = z.object({ level: z.string().default("info"), File: z.object({}) });
  const other = {
    Tls: z.object({}).optional(),
    Old: z.preprocess((v) => v ?? { a: 1 }, z.looseObject({})),
  };
  expect(load(z.object({ Log, ...other }), [""]).config).toEqual({
    Log: { level: "info", File: {} },
    Old: { a: 1 },
  });
  const { message } = failure(() => load(z.object({ Db: z.object({ host: z.string() }) }), [""]));
  expect(message).toMatch(/"Db:host" is missing.*APP_DB__HOST/);
});

test.each([
  string,
  list(string),
  { type: ["object", "null"] },
  { anyOf: [object({}), { const: "off" }] },
  { if: object({}), then: object({}) },
  { if: object({}), then: object({}), else: { const: "off" } },
  { anyOf: [object({ a: string }), object({ b: string })] },
  object({}, { allOf: [{ default: { a: "x" } }] }),
])("%j is no plain object, so it stays absent though it is required", (k) => {
  expect(validate("", z.any(), { coerce: object({ k }, { required: ["k"] }) })).toEqual({});
});

test("a section that requires itself is not filled without end", () => {
  const json = object({ Next: { $ref: "#" } }, { required: ["Next"] });
  expect(validate("", z.any(), { coerce: json })).toEqual({ Next: {} });
});

const twice = z.object({ a: z.string().meta({ id: "x" }), b: z.number().meta({ id: "x" }) });
const throwing = () => {
  throw new RangeError("no home folder");
};

test.each([
  [z3.object({}), "Zod 3"],
  [mini.object({}), "zod/mini"],
  [v.object({}), "wrap a Valibot schema"],
  [twice, "uplicate"],
  [z.object({ a: z.string().default(throwing) }), "no home folder"],
  [{ "~standard": { vendor: "other", validate() {} } }, "its library (other)"],
])("the cause of having no JSON Schema is told (%#)", (schema, cause) => {
  expect(() => validate("", schema, { coerce: true })).toThrow(cause);
});

test.each([z, z3])("what a transform throws is not called asynchronous (%#)", (zod) => {
  expect(() => validate("k 1", zod.object({ k: zod.string().transform(throwing) }))).toThrow(
    RangeError,
  );
  const waiting = zod.object({ k: zod.string().transform(async (text) => text) });
  expect(() => validate("k 1", waiting)).toThrow("asynchronous");
});

test("Valibot's unknown keeps its text beside a list", () => {
  const schema = toStandardJsonSchema(v.object({ k: v.union([v.array(v.string()), v.unknown()]) }));
  expect(validate("k x", schema, { coerce: true })).toEqual({ k: "x" });
});

describe("a key that a union drops", () => {
  const [short, long] = [
    z.object({ host: z.string() }),
    z.object({ host: z.string(), port: z.int() }),
  ];
  const DB = "# db\nhost a\nport 5";
  const dropped = (schema, text) =>
    load(schema, [text]).warnings.map(({ message }) => /^"(.*)" is dropped/.exec(message)[1]);

  test.each([
    [z.object({ db: short.or(long) }), DB, "db:port"],
    [z.object({ db: long.refine(() => false).or(short) }), DB, "db:port"],
    [z.object({ db: short.extend({ port: z.url() }).or(short) }), DB, "db:port"],
    [
      z.object({ db: short.extend({ host: z.string().transform((host) => [host]) }).or(long) }),
      DB,
      "db:port",
    ],
    [
      z.object({ db: z.object({ path: z.string().default("x") }).or(short) }),
      "# db\nhost a",
      "db:host",
    ],
    [z.object({ db: short }).or(z.object({ db: long })), DB, "db:port"],
    [z.object({ db: z.array(short).or(z.array(long)) }), "# db\n## 0\nhost a\nport 5", "db:0:port"],
    [z.object({ db: short.or(long) }), 'db {"host": "a", "port": 5}', "db:port"],
  ])("draws a warning (%#)", (schema, text, key) => {
    expect(dropped(schema, text)).toEqual([key]);
  });

  test.each([
    long.or(short),
    short.strict().or(long),
    short.loose().or(long),
    short.refine(() => false).or(long),
    long.or(short).transform(({ host }) => ({ url: host })),
    z.object({ host: z.url() }).or(long.transform(({ host, port }) => ({ host: host + port }))),
    z.preprocess(({ host, port }) => ({ host: host + port }), short.or(long)),
    short
      .refine(() => false)
      .or(long)
      .transform(({ host }) => host),
  ])("is told from one that is kept, or that a transform takes (%#)", (db) => {
    expect(dropped(z.object({ db }), DB)).toEqual([]);
  });

  test.each([
    z.object({ db: long.or(short) }).transform(({ db }) => ({ db: { url: db.host + db.port } })),
    toStandardJsonSchema(
      v.object({
        db: v.pipe(
          v.union([v.object({ port: v.number() }), v.object({ host: v.string() })]),
          v.transform(({ port }) => ({ url: port })),
        ),
      }),
    ),
    toStandardJsonSchema(
      v.pipe(
        v.object({
          db: v.union([
            v.object({ host: v.string(), port: v.number() }),
            v.object({ host: v.string() }),
          ]),
        }),
        v.transform(({ db }) => ({ db: { host: `${db.host}:${db.port}` } })),
      ),
    ),
    toStandardJsonSchema(
      v.object({
        db: v.union([
          v.pipe(
            v.object({ host: v.string(), port: v.number() }),
            v.transform(({ host, port }) => ({ host: `${host}:${port}` })),
          ),
          v.object({ host: v.string() }),
        ]),
      }),
    ),
    type({ db: { host: "string", port: "number" } }).pipe(({ db }) => ({ db: { url: db.host } })),
  ])("is not claimed below a transform (%#)", (schema) => {
    expect(dropped(schema, DB)).toEqual([]);
  });

  test("is not claimed by a JSON Schema given as coerce, which shows no transform", () => {
    const db = long.or(short).transform(({ host, port }) => ({ host: `${host}:${port}` }));
    const schema = z.object({ db });
    const coerce = z.toJSONSchema(schema, { io: "input" });
    const { config, warnings } = load(schema, [DB], {}, { coerce });
    expect([config, warnings]).toEqual([{ db: { host: "a:5" } }, []]);
  });
});
