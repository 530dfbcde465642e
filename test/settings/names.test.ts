import { describe, expect, test } from "vitest";
import { z } from "zod";
import { validate } from "../../src/index.js";
import { loadConfigSync } from "../../src/node.js";
import { folderWith } from "../support/command.js";
import { failure } from "../support/diagnostics.js";
import { load } from "../support/load.js";

const schema = z
  .object({
    port: z.number(),
    databaseUrl: z.string(),
    "pool-size": z.number(),
    database: z.object({ maxIdle: z.number(), host: z.string() }).partial(),
    Db: z
      .object({ host: z.string(), port: z.number(), Pool: z.object({ max: z.number() }) })
      .partial(),
    Users: z.array(z.object({ name: z.string(), admin: z.boolean().optional() })),
    tokens: z.record(z.string(), z.string()),
    "a:b": z.string(),
    a: z.object({ b: z.string() }),
  })
  .partial();

describe("a name that the schema has no use for", () => {
  test.each([
    ["DATABASE_URL old", { APP_DATABASE_URL: "new" }, { databaseUrl: "new" }],
    ["# Database\nhost old", { APP_DATABASE__HOST: "new" }, { database: { host: "new" } }],
    ["# Database", { APP_DATABASE__MAX_IDLE: "2" }, { database: { maxIdle: 2 } }],
    ["# database\nmax_idle 1", { APP_DATABASE__MAX_IDLE: "2" }, { database: { maxIdle: 2 } }],
    ["pool_size 0\npool-size 1", { APP_POOL_SIZE: "2" }, { "pool-size": 2 }],
    ["DB__HOST old", { APP_DB__HOST: "new" }, { Db: { host: "new" } }],
    ["# Port", { APP_PORT: "2" }, { port: 2 }],
  ])("in %j, does not capture %j", (text, source, config) => {
    const loaded = load(schema, [text], source);
    expect([loaded.config, loaded.codes]).toEqual([config, ["unused-setting"]]);
  });

  test("does not capture a variable with no prefix, or one that names a secret's file", () => {
    const bare = load(schema, ["DATABASE_URL a"], { DATABASE_URL: "b" }, { env: { prefix: "" } });
    const source = { APP_DATABASE_URL_FILE: folderWith({ url: "b" }).path("url") };
    const secret = load(schema, ["DATABASE_URL_FILE a"], source, { env: { fileSuffix: "_FILE" } });
    expect([bare.config, secret.config]).toEqual(Array(2).fill({ databaseUrl: "b" }));
  });

  test("does not hide the names in the files that the schema has a use for", () => {
    const text = "# TOKENS\n# tokens\nGit-Hub old";
    expect(load(schema, [text], { APP_TOKENS__GIT_HUB: "new" }).config).toEqual({
      tokens: { "Git-Hub": "new" },
    });
  });

  test("still gets a variable that fits nothing else", () => {
    const { originOf } = load(schema, ["my-extra 1"], { APP_MY_EXTRA: "2" });
    expect(originOf("my-extra")).toEqual({ type: "env", name: "APP_MY_EXTRA" });
  });

  test.each([
    [["# Db\nhost a", "Db:host b\nDb:port 2"], { Db: { host: "b", port: 2 } }],
    [["Db:host a", "# Db\nhost b"], { Db: { host: "b" } }],
    [["Db:port 2\n# Db\nPool:max 3"], { Db: { port: 2, Pool: { max: 3 } } }],
    [["# Db:Pool\nmax 3"], { Db: { Pool: { max: 3 } } }],
    [["tokens:github x"], { tokens: { github: "x" } }],
    [["a:b x"], { "a:b": "x" }],
    [
      ["# Users\n## 0\nname a\n## 1\nname b", "Users:1:admin"],
      { Users: [{ name: "a" }, { name: "b", admin: true }] },
    ],
  ])("is read by its parts, if the schema has a use for those: %j", (texts, config) => {
    for (const lists of [undefined, "replace"]) {
      const loaded = load(schema, texts, {}, { lists });
      expect([loaded.config, loaded.warnings]).toEqual([config, []]);
    }
  });

  test("is split at the separator, by validate too", () => {
    const options = { coerce: true, separator: "." };
    expect(validate("Db.port 2", schema, options)).toEqual({ Db: { port: 2 } });
  });

  test.each(["Db:hots a", "db:hots a"])("the slip in %j is named", (text) => {
    expect(load(schema, [text]).warnings).toMatchObject([{ hint: 'did you mean "Db:host"?' }]);
  });

  test.each(["Db:hots a", "port:80 a", "tokens:s3cret", "Db:host:a b"])(
    "%j stays whole",
    (text) => {
      const { config, warnings } = load(schema, [text]);
      expect([config, warnings.length]).toEqual([{}, 1]);
      expect(warnings[0].hint).not.toContain(`"${text.split(" ")[0]}"`);
      expect(warnings[0].message).not.toContain("s3cret");
    },
  );

  test.each([
    ["compress=0", ["foreign-syntax"]],
    ["port: 80", ["foreign-syntax"]],
    ["[server]", ["foreign-syntax"]],
    ["// note", ["foreign-syntax"]],
    ["- item", ["foreign-syntax"]],
    ["export A=1", ["foreign-syntax"]],
    ["# Change this before you deploy.", ["suspicious-header"]],
    ['prot "80"', ["foreign-syntax", "unused-setting"]],
    ["prot = 80", ["foreign-syntax", "unused-setting"]],
  ])("draws a warning for each mistake of %j", (text, codes) => {
    expect(load(schema, [text]).codes).toEqual(codes);
  });
});

test.each([{}, { PORT: "1" }, { HOST: "a" }])(
  "an alias that sets nothing draws one warning, under %j",
  (source) => {
    const aliases = { PORT: "Db:prot", HOST: "Db:host", TOKEN: "tokens:any" };
    expect(load(schema, [], source, { env: { aliases } }).warnings).toMatchObject([
      {
        message: 'environment variable PORT: the schema has no use for "Db:prot"',
        hint: 'did you mean "Db:port"?',
      },
    ]);
  },
);

test.each([
  [{ envv: {} }, "envv", 'did you mean "env"?'],
  [{ prefix: "APP_" }, "prefix", 'did you mean "env.prefix"?'],
  [{ env: { prefix: "X_", alias: {} } }, "env.alias", "aliases"],
  [{ env: { prefix: "X_", separator: "_" } }, "env.separator", "the options here are prefix, "],
  [{ files: [{ text: "", fileName: "a" }] }, "files[0].fileName", '"files[0].filename"'],
])("the unknown option in %j draws a warning", (options, name, hint) => {
  const heard = [];
  loadConfigSync({ files: [], unset: undefined, ...options, onWarning: (w) => heard.push(w) });
  expect(heard).toMatchObject([
    {
      severity: "warning",
      filename: "<options>",
      message: `"${name}" is not an option, and is ignored`,
      hint: expect.stringContaining(hint),
    },
  ]);
});

test("an unknown option is named before the error that it causes", () => {
  const heard = [];
  const files = [{ path: "gone.md", optinal: true }];
  const error = failure(() => loadConfigSync({ files, onWarning: (w) => heard.push(w.hint) }));
  expect(heard).toEqual(['did you mean "files[0].optional"?']);
  expect(error.message).toContain(`looked for ${process.cwd()}/gone.md`);
  expect(() => loadConfigSync({ file: ["a.md"] })).toThrow('did you mean "files"?');
});
