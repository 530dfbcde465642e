import { expect, test } from "vitest";
import { z } from "zod";
import { load } from "../support/load.js";

const schema = z
  .object({
    hosts: z.array(z.string()),
    mode: z.number(),
    password: z.string(),
    driver: z.enum(["null", "file"]),
    sink: z.literal("null").or(z.url()),
    note: z.string().nullable(),
    umask: z.preprocess((text) => text, z.number()),
    quiet: z.preprocess((text) => text === "always", z.coerce.boolean().nullable()),
    debug: z.coerce.boolean(),
    level: z.literal("auto").or(z.coerce.boolean()),
    size: z.coerce.number(),
    big: z.coerce.bigint(),
    limit: z.preprocess((text) => text || undefined, z.coerce.number().optional()),
    origin: z.string().or(z.array(z.string())),
    flags: z.array(z.boolean()),
    ids: z.array(z.int()),
  })
  .partial();
const fence = (info, ...lines) => `hosts\n~~~${info}\n${lines.join("\n")}\n~~~`;

test.each([
  ["hosts [a, b]", { hosts: ["[a", "b]"] }, "without brackets"],
  ["hosts [a]", { hosts: ["[a]"] }, "without brackets"],
  ['hosts ["a",]', { hosts: ['["a"', "]"] }, "as JSON"],
  ['hosts "a", "b"', { hosts: ['"a"', '"b"'] }, "without quotes"],
  ["password null", { password: "null" }, "put it in a fence"],
  ["hosts null", { hosts: ["null"] }, "put it in a fence"],
  ["hosts a, null", { hosts: ["a", "null"] }, "put it in a fence"],
  ["password ${DB_PASSWORD}", { password: "${DB_PASSWORD}" }, "set APP_PASSWORD"],
  ["hosts ${A:-a}, ${B}", { hosts: ["${A:-a}", "${B}"] }, "set APP_HOSTS"],
  ['hosts ["${A}"]', { hosts: ["${A}"] }, "set APP_HOSTS"],
  ["debug disabled", { debug: true }, "z.boolean()"],
  ["size", { size: 0 }, "write a number"],
  ["big", { big: 0n }, "write a number"],
  [fence("", "- a", "- b"), { hosts: ["- a", "- b"] }, "remove the bullets"],
  [fence("", "a", "* b"), { hosts: ["a", "* b"] }, "remove the bullets"],
  [fence("", "[a", "b]"), { hosts: ["[a", "b]"] }, "without brackets"],
  ["hosts [[::1], b]", { hosts: ["[[::1]", "b]"] }, "without brackets"],
  [fence("", "[", '"a"', "]"), { hosts: ["[", '"a"', "]"] }, 'mark the fence "json"'],
  [fence("json", "[a]"), { hosts: ["[a]"] }, "correct the JSON"],
  ["# hosts\na.example\nb.example", { hosts: ["", ""] }, "in place of the header"],
  ["origin [1]", { origin: "[1]" }, "correct the JSON"],
  ["mode 0644", { mode: 644 }, "in decimal"],
  ["mode -010", { mode: -10 }, "in decimal"],
  ["ids 1, 010", { ids: [1, 10] }, "in decimal"],
])("%j keeps its value, with a warning that says how to write it", (text, config, hint) => {
  expect(load(schema, [text])).toMatchObject({
    config,
    warnings: [{ code: "ambiguous-value", hint: expect.stringContaining(hint) }],
  });
});

test.each([
  [{ APP_PASSWORD: "null" }, ["ambiguous-value"]],
  [{ APP_SIZE: "" }, ["ambiguous-value"]],
  [{ APP_SIZE: " " }, ["ambiguous-value"]],
  [{ APP_MODE: " 0644" }, ["ambiguous-value"]],
  [{ APP_HOSTS: '"a", "b"\n' }, ["ambiguous-value"]],
  [{ APP_HOSTS: '"a"' }, []],
  [{ APP_HOSTS__A: "" }, []],
  [{ APP_PASSWORD: "${A}", APP_DEBUG: "" }, []],
])("the variables %j draw %j", (source, codes) => {
  expect(load(schema, [], source).codes).toEqual(codes);
});

test.each([
  ["debug false", ["ambiguous-value"]],
  ["debug", ["ambiguous-value"]],
  ["size", ["ambiguous-value"]],
  ["debug yes\nsize 1\npassword null", []],
  ["quiet never\nlimit", []],
])("without coerce, only z.coerce is in doubt: %j", (text, codes) => {
  expect(load(schema, [text], {}, { coerce: false }).codes).toEqual(codes);
});

test.each([true, false])("an override is in doubt only under z.coerce (coerce: %s)", (coerce) => {
  const overrides = { debug: "false", level: false, size: true, password: "null", hosts: ["${A}"] };
  expect(load(schema, [], {}, { overrides, coerce }).warnings).toMatchObject([
    { message: expect.stringContaining('"debug" is read as true') },
  ]);
});

test.each([
  [{ APP_PASSWORD: "null" }, "for no value, leave it out"],
  [{ APP_HOSTS: "[a, b]" }, 'write a, b without brackets, or ["a", "b"] as JSON'],
  [{ APP_ORIGIN: "[1]" }, "correct the JSON"],
])("the hint for %j offers no fence, which a variable cannot have", (source, hint) => {
  expect(load(schema, [], source).warnings).toMatchObject([{ hint }]);
});

test("a line in another format's syntax draws only that warning", () => {
  expect(load(schema, ['hosts "a, b"']).codes).toEqual(["foreign-syntax"]);
});

test("a variable whose item holds a line break draws a warning", () => {
  expect(load(schema, [], { APP_HOSTS: "a\nb" })).toMatchObject({
    config: { hosts: ["a\nb"] },
    warnings: [{ code: "ambiguous-value", message: expect.stringContaining("APP_HOSTS") }],
  });
  expect(load(schema, [], { APP_HOSTS: "a,\nb\n" }).warnings).toEqual([]);
});

test.each([
  "hosts [::1], [::2]",
  "hosts [::1]",
  "hosts [::1]:80",
  "hosts [2001:db8::1]",
  "hosts [fe80::1%eth0]",
  "hosts [a]-[b]",
  "hosts [a, b",
  "hosts a, b]",
  'hosts "a", b',
  'hosts a, "b"',
  'hosts ["a"]',
  fence("", "a - b"),
  fence("json"),
  fence("list", "- a", "[b]"),
  fence("json", '["a"]'),
  "# flags\na\nb",
  "mode 0",
  "password\n~~~\nnull\n~~~",
  "password\n~~~\n${A}\n~~~",
  fence("", "null", "${A}"),
  'hosts ["null"]',
  "driver null",
  "sink null",
  "note null",
  "password ${name} ${Name} $A",
  "debug off",
  "debug",
  "level auto",
  "size 0",
  "limit",
  "umask 022",
  "mode 0.5",
  "mode 1001",
])("%j is not in doubt", (text) => {
  expect(load(schema, [text]).warnings).toEqual([]);
});

test.each([
  [
    "an empty variable over a list of objects warns, as it may only be unset",
    "",
    ["ambiguous-value"],
  ],
  ["[] in a variable empties a list of objects on purpose", "[]", []],
])("%s", (_rule, APP_USERS, codes) => {
  const users = z.object({ Users: z.array(z.object({ name: z.string() })) });
  const loaded = load(users, ["# Users\n## 0\nname ann"], { APP_USERS });
  expect([loaded.config, loaded.codes]).toEqual([{ Users: [] }, codes]);
});
