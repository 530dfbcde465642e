import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { z } from "zod";
import { stringify } from "../../src/index.js";
import { loadConfigSync, readConfigSync } from "../../src/node.js";
import { folderWith } from "../support/command.js";
import { failure } from "../support/diagnostics.js";
import { load } from "../support/load.js";

const schema = z
  .object({
    Users: z.array(z.object({ name: z.string(), admin: z.boolean().optional() })),
    Tls: z.object({ cert: z.string(), key: z.string().optional() }).nullable(),
    Db: z.object({ host: z.string() }),
    hosts: z.array(z.string()),
    Codes: z.record(z.string(), z.string()),
  })
  .partial();
const BASE = stringify({ Users: [{ name: "root", admin: true }, { name: "dev" }] });
const GUEST = stringify({ Users: [{ name: "guest" }] });
const NAMED = "# Users\n## ann\nname Ann";
const MERGED = [{ name: "guest", admin: true }, { name: "dev" }];

test.each([
  [undefined, MERGED, ["ambiguous-value"]],
  ["merge", MERGED, []],
  ["replace", [{ name: "guest" }], []],
])("with lists: %j, a later file's list gives %j", (lists, Users, codes) => {
  expect(load(schema, [BASE, GUEST], {}, { lists })).toMatchObject({ config: { Users }, codes });
});

test("what is replaced has no origin, and a record is still merged", () => {
  const texts = [`${BASE}# Codes\n0 a`, `${GUEST}# Codes\n1 b`];
  const { config, originOf } = load(schema, texts, {}, { lists: "replace" });
  expect([originOf("Users:1:name"), config.Codes]).toEqual([undefined, { 0: "a", 1: "b" }]);
  expect(() => load(schema, [], {}, { lists: "append" })).toThrow('"merge" or "replace"');
});

test.each([
  [[BASE], { APP_USERS__1__NAME: "x" }, [{ name: "root", admin: true }, { name: "x" }], []],
  [[BASE], { APP_USERS: '[{"name": "x"}]' }, [{ name: "x" }], []],
  [[NAMED], { APP_USERS__0__NAME: "x" }, [{ name: "Ann" }, { name: "x" }], ["ambiguous-value"]],
  [[BASE, stringify({ Users: [] })], {}, [], []],
  [[stringify({ Users: [] })], { APP_USERS__0__NAME: "x" }, [{ name: "x" }], []],
])("over %j, %j gives %j", (texts, source, Users, codes) => {
  const loaded = load(schema, texts, source, { lists: "replace" });
  expect([loaded.config.Users, loaded.codes]).toEqual([Users, codes]);
});

test("named items are merged with no warning", () => {
  expect(load(schema, [NAMED, `${NAMED}\nadmin`]).codes).toEqual([]);
});

test.each([
  [["# Tls\ncert a", "Tls null"], {}, { Tls: null }],
  [["Tls null", "# Tls\ncert a"], {}, { Tls: { cert: "a" } }],
  [["# Tls\ncert a\nkey b", "Tls null", "# Tls\ncert c"], {}, { Tls: { cert: "c" } }],
  [["Tls null"], { APP_TLS__CERT: "a" }, { Tls: { cert: "a" } }],
  [["# Db\nhost a"], { APP_DB: '{"host": "b"}' }, { Db: { host: "b" } }],
])("where the schema allows both, %j and %j give %j", (texts, source, config) => {
  expect(load(schema, texts, source).config).toEqual(config);
});

test.each([
  [["# Db\nhost a", "Db null"], {}, "an earlier layer has it as a section"],
  [["hosts a, b"], { APP_HOSTS__0: "c" }, "an earlier layer has it as one value"],
  [['Tls {"cert": "a", "key": "b"}', "# Tls\ncert c"], {}, "an earlier layer has it as one value"],
  [["# Users\n## 0\nname a", "Users []\n# Users"], {}, "rename one of them"],
  [["# Tls\ncert a\n# Db\nhost a"], { APP_TLS__KEY: "b", APP_tls: "null" }, "rename one of them"],
  [["Tls null\n# Tls\ncert a"], {}, "rename one of them"],
  [["# Tls\ncert a"], { APP_TLS: "null", APP_TLS__KEY: "b" }, "rename one of them"],
])("elsewhere, %j and %j conflict", (texts, source, hint) => {
  expect(failure(() => load(schema, texts, source)).diagnostics).toMatchObject([
    { code: "key-conflict", hint: expect.stringContaining(hint) },
  ]);
});

test("a file: URL may be given as a string", () => {
  const url = pathToFileURL(folderWith({ "a b.md": "k v" }).path("a b.md")).href;
  expect(loadConfigSync({ files: [{ path: url, optional: true }] }).config).toEqual({ k: "v" });
  expect(readConfigSync(url).get("k")).toBe("v");
});

test("with no schema, lists: replace takes a section that is numbered from 0 for a list", () => {
  const texts = ["# A\n0 a\n1 b\n# B\n80 a", "# A\n0 c\n# B\n443 b"];
  expect(load(undefined, texts, {}, { coerce: undefined, lists: "replace" }).config).toEqual({
    A: { 0: "c" },
    B: { 80: "a", 443: "b" },
  });
});

test("maxKeyLength holds for a variable's name, and for a title with no keys", () => {
  const options = { limits: { maxKeyLength: 4 } };
  const overLimit = (texts, source) => failure(() => load(z.any(), texts, source, options)).code;
  expect(overLimit([], { APP_LONGER: "1" })).toBe("limit-exceeded");
  expect(overLimit(["# Longer"], {})).toBe("limit-exceeded");
});

test("coerce must be a boolean or a JSON Schema", () => {
  expect(() => load(schema, [""], {}, { coerce: "yes" })).toThrow(/coerce must be/);
});

test("without coerce, a union of numbers and booleans gets the hint to convert", () => {
  const union = z.object({ n: z.number().or(z.boolean()) });
  const { diagnostics } = failure(() => load(union, ["n 1"], {}, { coerce: false }));
  expect(diagnostics[0].hint).toContain("coerce");
});

test("an absent section that has a default is not given as an empty one", () => {
  const Log = { type: "object", default: { level: "info" } };
  const coerce = {
    type: "object",
    properties: { Log, Db: { type: "object" } },
    required: ["Log", "Db"],
  };
  expect(load(z.any(), [""], {}, { coerce }).config).toEqual({ Db: {} });
});

test.each(["a\n", "\ufeffa\r\n"])("a secret file that holds %j gives only the value", (content) => {
  const source = { APP_DB__HOST_FILE: folderWith({ host: content }).path("host") };
  const { config } = load(schema, [], source, { env: { fileSuffix: "_FILE" } });
  expect(config).toEqual({ Db: { host: "a" } });
});

test("a secret file that cannot be read sets nothing, so it conflicts with nothing", () => {
  const source = { APP_DB_FILE: folderWith().path("gone") };
  const error = failure(() =>
    load(schema, ["# Db\nhost a"], source, { env: { fileSuffix: "_FILE" } }),
  );
  expect(error.diagnostics).toMatchObject([
    { code: "unreadable-file", hint: expect.stringContaining("must hold the path") },
  ]);
});
