import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { type as type2 } from "arktype-2";
import * as Schema from "effect/Schema";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { validate } from "../../../src/index.js";
import { folderWith } from "../../support/command.js";
import { failure } from "../../support/diagnostics.js";
import { load } from "../../support/load.js";

const messageOf = (text, schema) => failure(() => validate(text, schema)).message;
const refusing = (message) =>
  z.object({ k: z.string().refine(() => false, { error: ({ input }) => message(input) }) });
const needsCert = (path) =>
  z
    .object({ tls: z.string() })
    .refine(() => false, { error: "a cert is required when tls is on", path });

test.each([
  ["k INFO", z.object({ k: z.enum(["info"], 'write "info"') }), 'write "info"'],
  ["k prod", z.object({ k: z.enum(["prod-eu"], "prod: try prod-eu") }), "[value]: try prod-eu"],
  ['k "prod"', z.object({ k: z.enum(["prod"], 'write "prod"') }), 'write "prod"'],
  ["k 'prod'", z.object({ k: z.enum(["prod"], "write 'prod'") }), "write 'prod'"],
  ["k prod", z.object({ k: z.enum(["prod-eu"], "prod-eu or prod") }), "prod-eu or [value]"],
  ["k INFO", refusing(() => 'write "info", not info'), 'write "info", not [value]'],
  ["k 1", refusing(() => "at most 0.1"), "at most 0.1"],
  ["k 10", refusing(() => "from 10.5, and >10, so not 10."), "from 10.5, and >10, so not [value]."],
  ["k v1", refusing(() => "later than v1"), "later than [value]"],
  ["k 1h", refusing(() => "more than 1h"), "more than [value]"],
  ["k 7", refusing(() => "a > b: 7"), "a > b: [value]"],
  ["k web", refusing(() => "cobweb or webcam, no web"), "cobweb or webcam, no [value]"],
  ["k kestrels", refusing((text) => `x${text}x is taken`), "x[value]x is taken"],
  ["k kestrel", refusing((text) => `İzmir has no ${text}!`), "İzmir has no [value]!"],
  ["k", refusing(() => "give a name"), "give a name"],
  ["maxTokens 1\nk 9", refusing(() => "give between 1 and 8 workers"), "between 1 and 8"],
  ["tls on", needsCert([]), "a cert is required when tls is on"],
  ["tls on", needsCert(["tls"]), "a cert is required when tls is on"],
  ["tls on", needsCert(["cert"]), "a cert is required when tls is on"],
  ["k 4", refusing(() => "renamed (was workers)"), "renamed (was workers)"],
])("%j keeps the schema's own words (%#)", (text, schema, words) => {
  expect(messageOf(text, schema)).toContain(words);
});

test.each([
  ['no good, received "x" or so', "no good"],
  ['no good but got "x" or so', "no good"],
  ["no good (SyntaxError: x or so)", "no good (SyntaxError)"],
  ["no\n  good", "no good"],
  ["a".repeat(2000), "a".repeat(500)],
])("a message is shown on one short line, less its quotation of the input (%#)", (given, shown) => {
  const schema = refusing(() => given);
  expect(messageOf("k v", schema).split("is invalid: ")[1]).toBe(shown);
});

test("a long value is hidden, even where the message is cut within it", () => {
  const schema = refusing((text) => text);
  expect(messageOf(`k ${"ab".repeat(1000)}`, schema)).toMatch(/: \[value]$/);
});

test("what a transform has made of a value is hidden whole, though it holds the value", () => {
  const taken = v.check(() => false, "kestrel-eu is taken");
  const k = v.pipe(
    v.string(),
    v.transform((text) => `${text}-eu`),
    taken,
  );
  expect(messageOf("k kestrel", toStandardJsonSchema(v.object({ k })))).toContain(
    ": [value] is taken",
  );
});

const split = (text) => text.split(",");
const throwing = (type) =>
  type({
    k: type("string").pipe.try((text) => {
      throw new RangeError(`bad item ${btoa(text)} hunter`);
    }),
  });
const effect = (k) => Schema.standardSchemaV1(Schema.Struct({ k }));

test.each([
  [
    "k a,hunter",
    z3.object({
      k: z3
        .string()
        .transform(split)
        .pipe(z3.array(z3.enum(["a"]))),
    }),
  ],
  ["k cmV0bnVo", throwing(type)],
  ["k cmV0bnVo", throwing(type2)],
  ["k hunter", effect(Schema.Literal("a"))],
  [
    "k aHVudGVy",
    effect(Schema.compose(Schema.StringFromBase64, Schema.Literal("a"), { strict: false })),
  ],
  [
    "k retnuh",
    v.object({
      k: v.pipe(
        v.string(),
        v.transform(() => "hunter"),
        v.email((i) => `bad: ${i.input}`),
      ),
    }),
  ],
  ["k pg://me:hunter@db", refusing((text) => `${new URL(text).password} is weak`)],
  ["k x\ntoken hunter", refusing(() => 'Expected hunter, got "x"')],
  ["k x\ntoken my hunter two", refusing(() => "must differ from hunter two")],
  ["k hunter", refusing((text) => `Expected "${text}" to be longer, got 7`)],
  [
    "password hunter",
    z.object({ hunter: z.any(), password: z.string().refine(() => false, "hunter is weak") }),
  ],
])("%j is not quoted (%#)", (text, schema) => {
  const { diagnostics } = failure(() => validate(text, schema));
  expect(diagnostics.at(0).message).not.toMatch(/hunte|Y21W/i);
});

test.each([
  ["k 2h\nother 30 seconds", refusing(() => "delay must be 30 seconds to 1 hour"), "30 seconds to"],
  ["k\n~~~\ninfo \n~~~", z.object({ k: z.enum(["info", "debug"]) }), '"info" or "debug"'],
  ["k a,b", refusing((text) => `no such item: ${split(text)[1]}`), "no such item: b"],
])(
  "with no secret in it, the message for %j loses only copies of the value",
  (text, schema, words) => {
    expect(messageOf(text, schema)).toContain(words);
  },
);

test.each([
  [z.string().min(20, { error: ({ input }) => `weak: ${input.slice(2, 10)}` }), "at least 20"],
  [z.email({ error: ({ input }) => `weak: ${input.toUpperCase()}` }), "valid email address"],
  [z.literal("the-right-one", { error: ({ input }) => `weak: ${input}` }), "the schema lists"],
])("a message that holds a secret gives way to our own words (%#)", (pin, words) => {
  const message = messageOf("pin correct-horse", z.object({ pin: pin.meta({ secret: true }) }));
  expect(message).toContain(words);
  expect(message).not.toMatch(/weak|rrect|right/i);
});

test.each([
  [
    v.object({
      token: v.pipe(
        v.string(),
        v.check(() => false, 'Invalid Q7x: Received "Q7x"'),
      ),
    }),
  ],
  [type({ token: type("string").narrow((text, context) => context.mustBe(`unlike ${text}`)) })],
])("an author's message in a stock frame is not trusted (%#)", (schema) => {
  expect(messageOf("token Q7x", schema)).toContain("left out");
});

const PIN = z.string().meta({ secret: true });
const weak = (schema, path) => schema.refine(() => false, { error: "7 is weak", path });

test.each([
  ["its own", z.object({ pin: weak(PIN) }), false],
  ["its section's", weak(z.object({ pin: PIN })), false],
  ["another secret's", weak(z.object({ pin: PIN }), ["token"]), true],
  ["a missing key's", weak(z.object({ pin: PIN }), ["absent"]), true],
])("a short secret is looked for only in messages about it: %s", (_whose, schema, isShown) => {
  expect(messageOf("pin 7\ntoken abc", schema).includes("7 is weak")).toBe(isShown);
});

/** The error of a schema that refuses `k` with `words`, beside the settings of `shape`. */
function errorBeside(shape, words, texts, source = {}) {
  const schema = refusing(() => words).extend(shape);
  const options = { env: { fileSuffix: "_FILE" } };
  return failure(() => load(schema, ["k x", ...texts], source, options)).message;
}
const OPEN = z.string().meta({ secret: false });

test.each([
  [["auth wren"], {}, "wren"],
  [["url host=a password='wren';b"], {}, "wren"],
  [["url host=a password=wren b"], {}, "wren"],
  [["token:wren"], {}, "wren"],
  [["token wren", "note a wren in Kestrel Road"], {}, "Kestrel Road"],
  [["token wren", "note a wren in Kestrel Road", "note none"], {}, "Kestrel Road"],
  [["url pg://me:wren@db", "url none"], {}, "wren"],
  [['token w"en'], {}, 'w\\"en'],
  [["token\n~~~\n wren \n~~~"], {}, "(wren)"],
  [["pin 01234"], { pin: z.int().meta({ secret: true }) }, "1234"],
  [['Db {"pin": "wren"}'], { Db: z.object({ pin: PIN }) }, "wren"],
  [['Db {"In": {"pin": "wren"}}'], { Db: z.object({ In: z.object({ pin: PIN }) }) }, "wren"],
  [[], { pin: PIN.default("wren") }, "wren"],
  [[], { auth: z.string().default("wren") }, "wren"],
])("beside %j, a message that holds the secret is left out (%#)", (texts, shape, words) => {
  expect(errorBeside(shape, `not ${words}`, texts)).toContain("left out");
});

test.each([
  [["note wren"], {}, "wren"],
  [["password true"], {}, "true"],
  [["token:wren"], {}, "a token:"],
  [["token:name wren"], { "token:name": OPEN }, "wren or name"],
  [["token wren"], { token: z.string().meta({ "x-secret": false }) }, "wren"],
  [["token wren"], { token: z.string().or(z.int()).meta({ secret: false }) }, "wren"],
  [["token kestrel-eu"], {}, "a longer message"],
  [["url postgres://me:wren@db"], {}, "postgres"],
])("beside %j, a message that holds no secret is shown (%#)", (texts, shape, words) => {
  expect(errorBeside(shape, `not ${words}`, texts)).toContain(`not ${words}`);
});

test("what a variable's file holds is a secret, under any name", () => {
  const source = { APP_NOTE_FILE: folderWith({ note: "wren" }).path("note") };
  expect(errorBeside({ note: z.string() }, "not wren", [], source)).toContain("left out");
});

test("a short default in a secret section is not shown in a message about that section", () => {
  const Vault = weak(z.object({ pin: z.string().default("7") })).meta({ secret: true });
  expect(messageOf("# Vault", z.object({ Vault }))).toContain("left out");
});

const choosingToken = (z, issueOf) =>
  z
    .object({ token: z.string(), k: z.string() })
    .superRefine(({ token }, context) =>
      context.addIssue({ ...issueOf([token, "b"]), path: ["k"] }),
    );

test.each([
  ["apiKey x", z.object({ apiKey: z.literal("hunter22") })],
  ["apiKey x", z3.object({ apiKey: z3.literal("hunter22") })],
  ["apiKey hunter22x", z.object({ apiKey: z.enum(["hunter22", "b"]) })],
  ["pin hunter2", z.object({ pin: z.enum(["hunter22", "b"]).meta({ secret: true }) })],
  ["token hunter22\nk hunter2", z.object({ k: z.literal("hunter22") })],
  ["token hunter22\nk x", choosingToken(z, (values) => ({ code: "invalid_value", values }))],
  [
    "token hunter22\nk x",
    choosingToken(z3, (options) => ({ code: "invalid_enum_value", options, received: "x" })),
  ],
  ["token hunter22\nk x", v.object({ k: v.pipe(v.string(), v.startsWith("hunter22")) })],
])("a stock message for %j does not tell the secret that was expected (%#)", (text, schema) => {
  expect(JSON.stringify(failure(() => validate(text, schema)).diagnostics)).not.toContain("hunter");
});

test.each([
  ["a correct-horse\nk x", "unlike rect-horse", "left out"],
  ["a wren\nk x", "unlike wren", "left out"],
  ["a b\nk x", "x is weak", "left out"],
  ["a b\nk WREN", 'write "wren"', 'write "wren"'],
])("if the marks cannot be read, any value of %j is a secret", (text, words, shown) => {
  const schema = z3.object({ a: z3.string(), k: z3.string().refine(() => false, words) });
  expect(messageOf(text, schema)).toContain(shown);
});

test.each([
  "password:hunter2",
  "pin:hunter2",
  "url:pg://me:hunter2@db",
  "# token:hunter2",
  "auth:hunter2",
  "me:hunter2@db",
  "# password hunter2",
  "# API_KEY hunter",
  "# pin hunter",
  "# code hunter",
  "# password hunter2:b",
  "pin hunter\n===",
])("the slip %j is not printed as a key", (line) => {
  const secret = z.string().meta({ secret: true }).optional();
  const schema = z.strictObject({ pin: secret, Door: z.object({ code: secret }).optional() });
  const message = messageOf(line, schema);
  expect(message).toContain("is not a known setting");
  expect(message).not.toContain("hunter");
});

test.each([
  ["password:hunter2\npassword:hunter2", "password:…"],
  ["# password hunter2\nk\nk", "password …:k"],
  ["# Pin-Token  1234\nk\nk", "Pin-Token  …:k"],
  ["# password=a b123\nk\nk", "password=…"],
  ["# Password policy\nk\nk", "Password policy:k"],
  ["# Key 123\nk\nk", "Key 123:k"],
  ["# Year 2024\nk\nk", "Year 2024:k"],
  ["# Key of 2024\nk\nk", "Key of 2024:k"],
  ["# The key 2024\nk\nk", "The key 2024:k"],
  ["# Key 2024 backup\nk\nk", "Key 2024 backup:k"],
])("where %j sets a key twice, it is printed as %j", (text, key) => {
  expect(messageOf(text, z.any())).toContain(`"${key}" is set twice`);
});

const NUMBERS = z.record(z.string(), z.number());

test.each([
  ['tokens {"hunter2": "x"}', { tokens: NUMBERS }, "tokens:…"],
  ['tokens {"1234": "x"}', { tokens: NUMBERS }, "tokens:…"],
  ['tokens [{"n": "x"}]', { tokens: z.array(z.object({ n: z.number() })) }, "tokens:0:n"],
  ['sizes {"a": "x"}', { sizes: NUMBERS }, "sizes:a"],
])("the names that only a secret's JSON has are part of the secret: %j", (text, shape, key) => {
  const { message } = failure(() => validate(text, z.object(shape), { coerce: true }));
  expect(message).toContain(`"${key}" must be a number`);
});

test.each(["postgres", "production"])("%s in a secret URL hides no choices", (choice) => {
  const schema = z.object({ url: z.string(), k: z.enum([choice, "b"]) });
  expect(messageOf("url postgres://me:hunter2@production\nk x", schema)).toContain(
    `"${choice}" or "b"`,
  );
});

const Db = z.object({ password: z.string().default("correct-horse") });
const Node = z.object({
  password: Db.shape.password,
  get Next() {
    return Node.optional();
  },
});

test.each([
  ["# A", Db],
  ["", Db],
  ["A {}", Db],
  ["", Db.prefault({})],
  ["", z.object({ Db })],
  ["A [{}]", z.array(Db)],
  ['A {"Db": {}}', z.object({ Db })],
  ["", Node],
])("a secret default is kept out of a message, wherever it comes about: %j %#", (text, A) => {
  const error = ({ input }) => `refused ${JSON.stringify(input).replaceAll('"', "")}`;
  const schema = z.object({ A }).refine(() => false, { error });
  expect(failure(() => validate(text, schema, { coerce: true })).message).toMatch(
    /^the settings are invalid: the schema's message is left out/,
  );
});

test.each([
  ["# password hunter2", '"password …:port" is missing (hint: add it)'],
  ["# Web", '"Web:port" is missing (hint: add it, or set APP_WEB__PORT)'],
])("the variable for a key under %j is named only if the title is shown", (text, message) => {
  const schema = z.record(z.string(), z.object({ port: z.int() }));
  expect(failure(() => load(schema, [text])).message).toContain(message);
});

test("a title that is cut short hides no other text", () => {
  const schema = z.object({ mode: z.enum(["production", "dev"]) });
  expect(messageOf("mode prod\n# Webhook production", schema)).toContain('"production" or "dev"');
});

const echo = ({ input }) => input;

test.each([
  [
    "http://a.example",
    z.object({ token: z.url().refine(() => false, { error: echo }) }),
    /^"token" is invalid/,
  ],
  [
    "http://a.example",
    z.object({ token: z.url().min(99, { error: echo }) }),
    "at least 99 characters (",
  ],
  [
    "aHVudGVy",
    z.object({ token: z.base64().refine(() => false, { error: echo }) }),
    /^"token" is invalid/,
  ],
  ["hunter22", z.object({ token: z.url({ error: echo }) }), "must be a valid URL ("],
  ["hunter22", z3.object({ token: z3.string().url("not hunter22") }), "must be a valid URL ("],
  ["hunter22", v.object({ token: v.pipe(v.string(), v.url(echo)) }), "must be a valid URL ("],
])(
  "in place of a message, a format is named only if its check failed (%#)",
  (text, schema, reason) => {
    const { diagnostics } = failure(() => validate(`token ${text}`, schema));
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(/left out/)]);
    expect(diagnostics[0].message).toMatch(reason);
  },
);
