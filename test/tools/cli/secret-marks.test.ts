import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../../support/command.js";

const IMPORTS = {
  "z.": 'import { z } from "zod";',
  "z3.": 'import { z as z3 } from "zod-3";',
  "z42.": 'import { z as z42 } from "zod-4.2";',
  "mini.": 'import * as mini from "zod/mini";',
  "v.": 'import * as v from "valibot"; import { toStandardJsonSchema as wrap } from "@valibot/to-json-schema";',
  "type(": 'import { scope, type } from "arktype";',
  "yup.": 'import * as yup from "yup";',
  "type2(": 'import { scope as scope2, type as type2 } from "arktype-2";',
};

/** Runs the command on a module whose options are `options` and the one layer `text`. */
function commandFor(options, text) {
  const imports = Object.entries(IMPORTS).filter(([name]) => options.includes(name));
  const folder = folderWith({
    "s.mjs": `${imports.map(([, line]) => line).join("\n")}
      const mark = { secret: true }, text = { type: "string" }, same = (value) => value;
      const fetched = () => ["from", "the", "vault"].join("-");
      export default { files: [{ text: ${JSON.stringify(text)} }], ${options} };`,
  });
  symlinkSync(join(ROOT, "node_modules"), folder.path("node_modules"));
  return async (...args) => {
    const { stdout, stderr } = await folder.run([
      ...args,
      ...(args[0] === "schema" ? [] : ["--settings"]),
      "s.mjs",
    ]);
    return stdout + stderr;
  };
}

const inZod = (pin, z = "z") => `schema: ${z}.object({ pin: ${pin}, name: ${z}.string() })`;
const inValibot = (pin) => `schema: wrap(v.object({ pin: ${pin}, name: v.string() }))`;
const inArkType = (pin, type = "type") => `schema: ${type}({ pin: ${pin}, name: "string" })`;
const BY_HAND = 'coerce: { type: "object", properties: { pin: text, name: text } }';

test.each([
  inArkType('type("string").configure(mark)'),
  inArkType('type("string.numeric.parse").configure(mark)'),
  inArkType('type("string | number").configure(mark)'),
  inArkType('type("string").configure(mark).narrow(() => true)'),
  inArkType('type("string").pipe(same).to(type("string").configure(mark))'),
  inArkType('type2("string").pipe(same).configure(mark, "self")', "type2"),
  `${inArkType('type("string").configure(mark).array()')}, coerce: true`,
  inValibot("v.pipe(v.string(), v.transform(Number), v.metadata(mark))"),
  inValibot("v.optional(v.pipe(v.string(), v.toNumber(), v.pipe(v.number(), v.metadata(mark))))"),
  inValibot("v.lazy(() => v.pipe(v.string(), v.transform(same), v.metadata(mark)))"),
  inValibot("v.nonOptional(v.pipe(v.string(), v.metadata(mark)))"),
  `schema: wrap(v.pipe(v.object({ pin: v.string(), name: v.string() }), v.object({ pin: v.pipe(v.string(), v.metadata(mark)), name: v.string() })))`,
  `schema: v.object({ pin: v.pipe(v.string(), v.metadata(mark)), name: v.string() }), ${BY_HAND}`,
  inZod("z.string().trim().pipe(z.string().meta(mark))"),
  inZod("z42.string().pipe(z42.string().meta({ writeOnly: true })).optional()", "z42"),
  inZod("z.codec(z.string(), z.number().meta(mark), { decode: Number, encode: String })"),
  inZod("z.string().transform((a) => ({ a })).pipe(z.object({ a: z.string().meta(mark) }))"),
  inZod("z.string().transform((a) => [a]).pipe(z.array(z.string().meta(mark)))"),
  `${inZod("z.string().meta(mark)")}, ${BY_HAND}`,
  `${inZod("z.string().meta(mark)")}, coerce: { properties: { name: text } }`,
  `${inZod("mini.string().register(mini.globalRegistry, mark)", "mini")}, ${BY_HAND}`,
])("a mark counts wherever it stands: %s", async (options) => {
  const shown = await commandFor(options, "pin 4711\nname shop")("explain");
  expect(shown).toMatch(/^pin = \*{8} .*\nname = "shop"/);
});

const LATE = "z.string().pipe(z.string().meta(mark))";

test.each([
  `z.object({ S: z.record(z.string(), z.object({ pin: ${LATE}, name: z.string() })) })`,
  `z.object({ S: z.array(z.object({ pin: ${LATE}, name: z.string() }).meta({ id: "item" })) })`,
  `z.object({ S: z.tuple([z.object({ pin: ${LATE}, name: z.string() }).or(z.object({ b: z.int() }))]) })`,
  `type({ S: { "[string]": { pin: type("string").configure(mark), name: "string" } } })`,
  `type({ S: type({ pin: type("string").configure(mark), name: "string" }).array() })`,
  `type({ S: [{ "pin?": type("string").configure(mark), name: "string" }] })`,
  `wrap(v.object({ S: v.array(v.object({ pin: v.pipe(v.string(), v.transform(same), v.metadata(mark)), name: v.string() })) }))`,
  `scope({ a: { "S?": "b[]" }, b: { pin: type("string").configure(mark), name: "string", "a?": "a" } }).export().a`,
  `scope2({ a: { "S?": "b[]" }, b: { pin: type2("string").pipe(same).to(type2("string").configure(mark)), name: "string", "a?": "a" } }).export().a`,
])("a mark counts at any depth: %s", async (schema) => {
  const run = commandFor(`schema: ${schema}, coerce: true`, "# S\n## 0\npin 4711\nname shop");
  expect(await run("explain")).toMatch(/^S:0:pin = \*{8} .*\nS:0:name = "shop"/);
});

test.each([
  inZod('z.string().default("4711").pipe(z.string().meta(mark))'),
  inValibot('v.optional(v.pipe(v.string(), v.transform(Number), v.metadata(mark)), "4711")'),
  inArkType('type("string").configure(mark).default("4711")'),
  `${inZod("z.string().meta(mark)")}, coerce: { properties: { pin: { default: "4711" }, name: text } }`,
])("schema prints no such default: %s", async (options) => {
  const run = commandFor(options, "name shop");
  for (const format of ["json", "example", "markdown"]) {
    const printed = await run("schema", "--format", format);
    expect(printed).toContain("pin");
    expect(printed).not.toContain("4711");
  }
});

test("an unmistakable word counts anywhere in a name", async () => {
  const secret = [
    ..."PASSWORDHASH SECRETKEYBASE dbpasswdfile AUTHTOKENVALUE APIKEYID secretarn".split(" "),
    ..."TOKENISSUER tokenIssuer refreshTokenIssued tokenIsActive secretAria".split(" "),
  ];
  const plain = "secretary tokenizer passive keyboard compass".split(" ");
  const run = commandFor(
    "",
    [...secret, ...plain].map((name, index) => `${name} ${index}`).join("\n"),
  );
  const masked = JSON.parse(await run("explain", "--format=json")).filter((one) => one.secret);
  expect(masked.map(({ key }) => key)).toEqual(secret);
});

const TEXT = "token ref\nnote hello\nname shop";
const GIVEN = "coerce: { properties: { token: text, note: text, name: text } }";
const zodSection = (z, token = `${z}.string().transform(fetched)`) =>
  `${z}.object({ token: ${token}, note: ${z}.string(), name: ${z}.string() })`;
const VALIBOT =
  "v.object({ token: v.pipe(v.string(), v.transform(fetched)), note: v.string(), name: v.string() })";
const ARKTYPE = 'type({ token: type("string").pipe(fetched), note: "string", name: "string" })';

test.each([
  "(all) => ({ ...all, note: `use ${all.token}` })",
  "({ token, ...rest }) => ({ ...rest, note: token })",
  '(all) => ({ ...all, token: "gone", note: [all.token] })',
])("explain masks what a fetched secret is copied into: %s", async (copy) => {
  for (const options of [
    `schema: ${zodSection("z")}.transform(${copy})`,
    `schema: ${zodSection("z", "z.string().transform(async () => fetched())")}.transform(${copy})`,
    `schema: ${zodSection("z3")}.transform(${copy}), ${GIVEN}`,
    `schema: ${zodSection("z3")}.transform(${copy}).brand("Config"), ${GIVEN}`,
    `schema: wrap(v.pipe(${VALIBOT}, v.transform(${copy})))`,
    `schema: ${ARKTYPE}.pipe(${copy})`,
  ]) {
    const shown = await commandFor(options, TEXT)("explain");
    expect(shown, options).toMatch(/^note = \*{8} .*\nname = "shop"/m);
    expect(shown).not.toContain("vault");
  }
});

test.each([
  "(all) => ({ ...all, token: fetched(), note: fetched() })",
  "({ name }) => ({ name, note: fetched() })",
  "(all) => ({ ...all, note: fetched(all.token) })",
])("and what the section's own transform fetches: %s", async (fetch) => {
  const run = commandFor(`schema: ${zodSection("z", "z.string()")}.transform(${fetch})`, TEXT);
  expect(await run("explain")).toMatch(/^note = \*{8} .*\nname = "shop"/m);
});

const QUOTING =
  '(all, context) => context.addIssue({ code: "custom", message: `bad ${all.token}`, path: ["note"] })';

test.each([
  [`schema: ${zodSection("z")}.superRefine(${QUOTING})`],
  [`schema: ${zodSection("z3")}.superRefine(${QUOTING})`],
  [`schema: ${zodSection("z3")}.superRefine(${QUOTING}).brand("Config"), ${GIVEN}`],
  [
    `schema: ${zodSection("z", 'z.string().prefault("ref").transform(fetched)')}.superRefine(${QUOTING})`,
    "note a\nname b",
  ],
  [
    `schema: ${zodSection("z", "z.string().overwrite(fetched)")}.superRefine(${QUOTING.replace("note", "absent")})`,
  ],
  [
    `schema: ${zodSection("z", "z.string()")}.transform(() => ({ token: fetched() })).superRefine(${QUOTING})`,
  ],
  [
    `schema: ${zodSection("z", "z.string().transform(fetched).refine(() => false, { error: ({ input }) => input })")}`,
  ],
  [
    `schema: ${zodSection("z")}.transform(({ token }) => ({ note: token })).pipe(z.object({ note: z.string().refine(() => false, { error: ({ input }) => input }) }))`,
  ],
  [
    `schema: ${zodSection("z")}.superRefine(({ token }, context) => context.addIssue({ code: "invalid_value", values: [token, "a"], path: ["note"] }))`,
  ],
  [`schema: wrap(v.pipe(${VALIBOT}, v.check(() => false, ({ input }) => input.token)))`],
  [`schema: ${ARKTYPE}.pipe((all, context) => context.error({ message: all.token }))`],
  [
    `schema: v.object({ note: v.pipe(v.string(), v.transform(fetched), v.check(() => false, ({ input }) => input), v.metadata(mark)) })`,
  ],
  [
    `schema: yup.object({ token: yup.string().transform(fetched), note: yup.string().test((_, it) => it.createError({ message: it.parent.token })) }), ${GIVEN}`,
  ],
  [
    `schema: ${zodSection("z", 'z.string().prefault("ref").transform(fetched).refine(() => false, { error: ({ input }) => input })')}`,
    "note a\nname b",
  ],
  [
    `schema: ${zodSection("z", 'z.string().default("ref")')}.transform(() => ({ token: fetched() })).superRefine(${QUOTING})`,
    "note a\nname b",
  ],
])("a message that may quote a fetched secret is left out: %s", async (options, text = TEXT) => {
  const printed = await commandFor(options, text)("check", "--format=json");
  expect(printed).toContain("left out");
  expect(printed).not.toContain("vault");
});

test.each([
  `z.object({ token: z.string().transform(fetched), note: z.string().refine(() => false, { error: ({ path }) => "will not do" }) })`,
  `z.object({ token: z.string().transform(fetched), note: z.string().refine(() => false, "will not do") }).refine(same)`,
  `z.object({ token: z.string().min(9, "will not do").transform(fetched) })`,
  `z3.object({ token: z3.string().min(9, "will not do").transform(fetched) })`,
  `z.object({ token: z.string().trim(), note: z.string().transform(same) }).refine(() => false, "will not do")`,
  `wrap(v.object({ token: v.pipe(v.string(), v.minLength(9, "will not do"), v.transform(fetched)) }))`,
])("one that cannot is shown: %s", async (schema) => {
  expect(await commandFor(`schema: ${schema}`, TEXT)("check", "--format=json")).toContain(
    "will not do",
  );
});

test.each([
  'z.string().default(() => JSON.parse("hunter22"))',
  'z.lazy(() => JSON.parse("hunter22"))',
])("what the making of a JSON Schema throws is located, and not quoted: %s", async (pin) => {
  for (const [command, coerce] of [
    ["explain", true],
    ["schema", true],
    ["schema", false],
  ]) {
    const printed = await commandFor(`${inZod(pin)}, coerce: ${coerce}`, "")(command);
    expect(printed).toMatch(/SyntaxError at .*s\.mjs:\d/);
    expect(printed).not.toContain("hunter22");
  }
});

test("the converter's own complaint is quoted", async () => {
  const twins = 'z.object({ a: z.string().meta({ id: "x" }), b: z.int().meta({ id: "x" }) })';
  expect(await commandFor(`schema: ${twins}`, "")("schema")).toContain("Duplicate schema id");
});

test("explain shows an override that JSON cannot", async () => {
  const run = commandFor("schema: z.object({ a: z.any() }), overrides: { a: [Infinity] }", "");
  expect(await run("explain")).toBe('a = ["Infinity"]  (<overrides>)\n');
});
