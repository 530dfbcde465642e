import { type } from "arktype";
import { type as type2 } from "arktype-2";
import * as S from "effect/Schema";
import * as v from "valibot";
import { describe, expect, onTestFinished, test } from "vitest";
import * as yup from "yup";
import { z } from "zod";
import { z as z3 } from "zod-3";
import { z as z42 } from "zod-4.2";
import { loadConfig } from "../../src/node.js";
import { folderWith } from "../support/command.js";

async function errorsOf(schema, text, options = {}) {
  const files = [folderWith({ f: text }).path("f")];
  const error = await loadConfig({ files, schema, onWarning() {}, ...options }).catch(
    (caught) => caught,
  );
  return error.diagnostics;
}
const said = async (...args) => (await errorsOf(...args)).map(({ message }) => message).sort();

const zod = (z) =>
  z.object({
    count: z.number().int(),
    hosts: z.array(z.string()).min(2),
    mode: z.enum(["prod-eu", "prod-us"]),
    name: z.string(),
    port: z.number().max(9),
    size: z.number(),
    user: z.string().min(8),
  });
const arkType = (type) =>
  type({
    count: "number.integer",
    hosts: "string[] >= 2",
    mode: "'prod-eu' | 'prod-us'",
    name: "string",
    port: "number <= 9",
    size: "number",
    user: "string >= 8",
  });
const effect = (fields) => S.standardSchemaV1(S.Struct(fields));

test.each([
  ["Zod", zod(z)],
  ["Zod 4.2", zod(z42)],
  ["Zod 3", zod(z3)],
  ["ArkType", arkType(type)],
  ["ArkType 2", arkType(type2)],
  [
    "Valibot",
    v.object({
      count: v.pipe(v.number(), v.integer()),
      hosts: v.pipe(v.array(v.string()), v.minLength(2)),
      mode: v.picklist(["prod-eu", "prod-us"]),
      name: v.string(),
      port: v.pipe(v.number(), v.maxValue(9)),
      size: v.number(),
      user: v.pipe(v.string(), v.minLength(8)),
    }),
  ],
  [
    "Yup",
    yup.object({
      count: yup.number().integer(),
      hosts: yup.array().min(2),
      mode: yup.string().oneOf(["prod-eu", "prod-us"]),
      name: yup.string().required(),
      port: yup.number().max(9),
      size: yup.number(),
      user: yup.string().min(8),
    }),
  ],
  [
    "Effect",
    effect({
      count: S.Int,
      hosts: S.Array(S.String).pipe(S.minItems(2)),
      mode: S.Literal("prod-eu", "prod-us"),
      name: S.String,
      port: S.Number.pipe(S.lessThanOrEqualTo(9)),
      size: S.Number,
      user: S.String.pipe(S.minLength(8)),
    }),
  ],
])("the stock messages of %s are put in plain words", async (_library, schema) => {
  const [number, array] = [{ type: "number" }, { type: "array" }];
  const coerce = { properties: { count: number, hosts: array, port: number } };
  const text = "count 1.5\nhosts a\nmode prod\nport 10\nsize big\nuser ann";
  expect(await said(schema, text, { coerce })).toEqual([
    '"count" must be a whole number',
    '"hosts" must have at least 2 items',
    '"mode" must be "prod-eu" or "prod-us"',
    '"name" is missing',
    '"port" must be at most 9',
    '"size" must be a number',
    '"user" must have at least 8 characters',
  ]);
});

describe.each([
  ["Zod", z],
  ["Zod 4.2", z42],
  ["Zod 3", z3],
])("with %s", (_library, z) => {
  test.each([
    [z.string().url(), "must be a valid URL"],
    [z.string().email(), "must be a valid email address"],
    [z.string().startsWith("a"), 'must start with "a"'],
    [z.string().max(0), "must have at most 0 characters"],
    [z.string().refine(() => false), "is invalid"],
    [z.boolean().or(z.literal("auto")), 'must be true, false or "auto"'],
    [z.coerce.date(), "must be a date"],
    [z.object({}), "must be a section"],
    [z.string().email("Invalid work email"), "is invalid: Invalid work email"],
    [z.string().min(2, "Required"), "is invalid: Required"],
    [z.string().refine(() => false, "Invalid URL"), "is invalid: Invalid URL"],
    [z.number({ message: "Expected a port" }), "is invalid: Expected a port"],
  ])("a text is rejected in plain words, or the author’s (%#)", async (k, reason) => {
    expect(await said(z.object({ k }), "k x")).toEqual([`"k" ${reason}`]);
  });
});

test.each([
  [z.object({ k: z.hex() }), "k x", '"k" must have the format "hex"'],
  [z.object({ k: z.int() }), "k eighty", '"k" must be a whole number'],
  [z.object({ k: z.array(z.int().positive()) }), "k 1, 0", 'item 2 of "k" must be greater than 0'],
  [z.object({ k: z.string("name it") }), "", '"k" is missing: name it'],
  [
    z.record(z.string().min(2), z.string()),
    "k x",
    '"k" is not an allowed name: it must have at least 2 characters',
  ],
  [
    z.object({
      k: z
        .string()
        .transform((text) => [text])
        .pipe(z.array(z.email())),
    }),
    "k x",
    '"k" has a part that must be a valid email address',
  ],
])("a message names what it is about (%#)", async (schema, text, message) => {
  expect(await said(schema, text, { coerce: true })).toContain(message);
});

test.each(
  [
    v.object({ k: v.number("my words") }),
    type({ k: type("number").configure({ message: "my words" }) }),
    type2({ k: type2("number").configure({ message: "my words" }) }),
    yup.object({ k: yup.number().typeError("my words") }),
    effect({ k: S.Number.annotations({ message: () => "my words" }) }),
  ].map((schema) => [schema]),
)("an author's message stays (%#)", async (schema) => {
  expect(await said(schema, "k x")).toEqual(['"k" is invalid: my words']);
});

test.each([
  [z.locales.de(), "Ungültige Eingabe: erwartet Zahl, erhalten string"],
  [{ customError: () => "Invalid input: ask Ann" }, "Invalid input: ask Ann"],
])("a locale or a global error map stays (%#)", async (config, message) => {
  onTestFinished(() => void z.config({ ...z.locales.en(), customError: undefined }));
  z.config(config);
  expect(await said(z.object({ k: z.number() }), "k x")).toEqual([`"k" is invalid: ${message}`]);
});

test.each([
  [z.enum(["production", "test"]), '"production"', 'must be "production" or "test"', "the quotes"],
  [z.int(), "'80'", "must be a whole number", "the quotes"],
  [z.url(), '"https://a.example"', "must be a valid URL", "the quotes"],
  [z.enum(["debug", "info"]), "inof", 'must be "debug" or "info"', 'did you mean "info"?'],
])("a variable that is nearly right gets a hint (%#)", async (k, APP_K, reason, hint) => {
  const env = { prefix: "APP_", source: { APP_K } };
  expect(await errorsOf(z.object({ k }), "", { env, coerce: true })).toMatchObject([
    { message: `environment variable APP_K: "k" ${reason}`, hint: expect.stringContaining(hint) },
  ]);
});

test.each([
  [z.date(), "2020-01-01", true],
  [z.bigint(), "5", true],
  [z.coerce.date(), "x", false],
  [z.coerce.bigint(), "x", false],
])("a type that no text can have is blamed on the schema (%#)", async (k, text, isBlamed) => {
  const [{ hint = "" }] = await errorsOf(z.object({ k }), `k ${text}`, { coerce: true });
  expect(hint.includes("convert the text in the schema")).toBe(isBlamed);
});

test("Yup's reference to another setting is not offered as a text", async () => {
  const schema = yup.object({ a: yup.string(), k: yup.string().oneOf([yup.ref("a")]) });
  expect(await said(schema, "a 1\nk x")).toEqual([
    '"k" is invalid: k must be one of the following values: Ref(a)',
  ]);
});

const tagged = (kind, shape) => z.object({ kind: z.literal(kind), ...shape });

test.each([
  [z.object({ cert: z.string(), key: z.string() }).or(z.null()), "cert a", '"r" must have "key"'],
  [z.string().or(z.object({ port: z.int() })), "port x", '"r:port" must be a whole number'],
  [
    tagged("a", { m: z.int() }).or(tagged("b", { n: z.int() })),
    "kind b\nn x",
    '"r:n" must be a whole number',
  ],
  [
    z.string().or(z.object({ apiKey: z.literal("kestrel-22") })),
    "apiKey x",
    '"r:apiKey" must be a value that the schema lists',
  ],
])("where a section fits no alternative, the hint says why: %#", async (r, lines, reason) => {
  const [{ message, hint }] = await errorsOf(z.object({ r }), `# r\n${lines}`, { coerce: true });
  expect([message, hint]).toEqual(['"r" is invalid', reason]);
});
