import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { validate } from "../../src/index.js";
import { loadConfig, loadConfigSync } from "../../src/node.js";
import { folderWith } from "../support/command.js";
import { failure } from "../support/diagnostics.js";

const schema = z.object({
  poolSize: z.number().optional(),
  debug: z.boolean().optional(),
  hosts: z.array(z.string()).optional(),
  Log: z.object({ level: z.string().default("info") }).prefault({}),
  Server: z.object({ port: z.number() }).optional(),
  "C#": z.object({ v: z.string() }).optional(),
  Db: z.object({ password: z.string(), cert_file: z.string() }).partial().optional(),
  Servers: z.array(z.object({ hostName: z.string() })).optional(),
  Labels: z.record(z.string(), z.string()).optional(),
});

function load(texts, source = {}, { env = {}, ...options } = { schema, coerce: true }) {
  const { path } = folderWith({ ...texts });
  const warnings = [];
  const { config } = loadConfigSync({
    files: texts.map((_, i) => path(String(i))),
    env: { prefix: "APP_", source, ...env },
    onWarning: (warning) => warnings.push(warning),
    ...options,
  });
  return { config, warnings };
}
const withEnv = (env) => ({ schema, coerce: true, env });

test.each([
  ["", { APP_LOG__LEVEL: "debug" }, { Log: { level: "debug" } }],
  ["", { APP_POOL_SIZE: "5" }, { poolSize: 5 }],
  ["poolSize 1", { APP_POOL_SIZE: "5" }, { poolSize: 5 }],
  ["", { APP_POOLSIZE: "5", APP_C___V: "x" }, { poolSize: 5, "C#": { v: "x" } }],
  ["", { APP_HOSTS: "a, b" }, { hosts: ["a", "b"] }],
  ["hosts a", { APP_HOSTS: "" }, { hosts: [] }],
  ["", { APP_LABELS__MY_TEAM: "x" }, { Labels: { my_team: "x" } }],
  [
    "# Servers\n## eu\nhostName a\n## us\nhostName b",
    { APP_SERVERS__EU__HOST_NAME: "c", APP_SERVERS__ASIA__HOST_NAME: "d" },
    { Servers: [{ hostName: "c" }, { hostName: "b" }, { hostName: "d" }] },
  ],
])("over %j, %j arrives", (text, source, config) => {
  expect(load([text], source)).toEqual({
    config: { Log: { level: "info" }, ...config },
    warnings: [],
  });
});

test("what a name matched before, it still matches", () => {
  const both = z.object({ pool_size: z.string(), poolSize: z.string() }).partial();
  expect(load([""], { APP_POOL_SIZE: "1" }, { schema: both }).config).toEqual({ pool_size: "1" });
  expect(load(["poolSize 0\npool-size 0"], { APP_POOL_SIZE: "1" }, {}).config).toEqual({
    poolSize: "0",
    "pool-size": "1",
  });
  expect(load(["poolSize 0"], { APP_POOL_SIZE: "1" }, {}).config).toEqual({ poolSize: "1" });
});

const strings = (...names) =>
  z.object(Object.fromEntries(names.map((name) => [name, z.string().optional()])));

test.each([
  ["POOL_SIZE", strings("pool-size", "pool_size"), { pool_size: "v" }],
  ["POOL_SIZE", strings("poolSize", "pool-size"), { "pool-size": "v" }],
  ["DB", strings("Db").extend({ DB: strings("k").optional() }), { Db: "v" }],
  ["DB__K", strings("Db").extend({ DB: strings("k") }), { DB: { k: "v" } }],
  ["_", strings("$$"), {}],
])("APP_%s finds the name in the schema that fits best (%#)", (name, schema, config) => {
  expect(load([], { [`APP_${name}`]: "v" }, { schema }).config).toEqual(config);
});

test.each([
  ["a__b 1\n# a", "A__B", { a__b: "v", a: {} }],
  ["a__b 1\n# a\n## b", "A__B", { a__b: "v", a: { b: {} } }],
  ["# a\n# a__b", "A__B__C", { a: {}, a__b: { c: "v" } }],
  ["myDb 1\n# MyDb", "MY_DB__K", { myDb: "1", MyDb: { k: "v" } }],
  ["myDb 1\n# MyDb", "MY_DB", { myDb: "v", MyDb: {} }],
  ["#\nk 1", "__K", { "": { k: "v" } }],
])("over %j, APP_%s finds the name in the files that fits best", (text, name, config) => {
  expect(load([text], { [`APP_${name}`]: "v" }, {}).config).toEqual(config);
});

test.each(["APP_", ""])("two names in the schema that fit equally conflict (%j)", (prefix) => {
  const options = { schema: z.object({ Db: strings("poolSize", "PoolSize") }), env: { prefix } };
  expect(failure(() => load([], { [`${prefix}DB__POOL_SIZE`]: "1" }, options))).toMatchObject({
    code: "key-conflict",
    message: expect.stringContaining('"Db:poolSize" and "Db:PoolSize"'),
  });
});

test.each([
  ["APP", "APPPOOL_SIZE"],
  ["MY_APP_", "MY_APP__POOL_SIZE"],
])("under the prefix %j, %s is matched loosely", (prefix, name) => {
  expect(load([], { [name]: "5" }, withEnv({ prefix })).config.poolSize).toBe(5);
});

test.each([
  [{ maxKeyLength: 4 }, "APP_A__B", "APP_A__BC"],
  [{ maxDepth: 1 }, "APP_A__B", "APP_A__B__C"],
])("%j admits %s, and refuses %s", (limits, within, beyond) => {
  expect(load([], { [within]: "v" }, { limits }).config).toEqual({ a: { b: "v" } });
  expect(failure(() => load([], { [beyond]: "v" }, { limits })).message).toMatch(
    new RegExp(`^environment variable ${beyond}: .*${Object.keys(limits)}`),
  );
});

test("an empty variable is not true", () => {
  expect(failure(() => load([""], { APP_DEBUG: "" })).message).toContain("APP_DEBUG");
  const source = { APP_DEBUG: "", APP_POOL_SIZE: "5" };
  expect(load(["debug no"], source, withEnv({ ignoreEmpty: true })).config).toMatchObject({
    debug: false,
    poolSize: 5,
  });
});

test("on Windows the prefix ignores case", () => {
  expect(load([""], { app_Pool_Size: "1" }).config.poolSize).toBeUndefined();
  const platform = Object.getOwnPropertyDescriptor(process, "platform");
  onTestFinished(() => void Object.defineProperty(process, "platform", platform));
  Object.defineProperty(process, "platform", { value: "win32" });
  expect(load([""], { app_Pool_Size: "1" }).config.poolSize).toBe(1);
});

test("an alias wins over the files, and loses to a prefixed variable", () => {
  const port = (source) =>
    load(["# Server\nport 1"], source, withEnv({ aliases: { PORT: "Server:port" } })).config.Server
      .port;
  expect([port({}), port({ PORT: "2" }), port({ PORT: "2", APP_SERVER__PORT: "3" })]).toEqual([
    1, 2, 3,
  ]);
});

test("a missing key's hint names the variables that would set it", () => {
  const needy = z.object({ Db: z.object({ poolSize: z.string() }) });
  const hint = (text, env = {}) =>
    failure(() => load([text], {}, { schema: needy, env })).diagnostics[0].hint;
  expect(hint("# Db")).toBe("add it, or set APP_DB__POOL_SIZE");
  expect(hint("", { aliases: { POOL: ["Db", "poolSize"], HOST: "Db:host" } })).toBe(
    "add it, or set APP_DB__POOL_SIZE or POOL",
  );
});

test.each([
  ["pool_size", "add it, or set APP_POOLSIZE"],
  ["PoolSize", "add it"],
])("beside %j, the hint for poolSize names no variable that would miss it", (other, hint) => {
  const needy = strings(other).extend({ poolSize: z.string() });
  expect(failure(() => load([""], {}, { schema: needy })).diagnostics[0].hint).toBe(hint);
});

test("fileSuffix reads a secret from a file", async () => {
  const { path } = folderWith({ secret: "hunter\n\r\n" });
  const options = withEnv({ fileSuffix: "_FILE", aliases: { PW: "Db:password" } });
  const db = (source) => load([""], source, options).config.Db;
  expect(db({ APP_DB__PASSWORD_FILE: path("secret") })).toEqual({ password: "hunter\n" });
  expect(db({ PW_FILE: path("secret") })).toEqual({ password: "hunter\n" });
  expect(db({ APP_DB__CERT_FILE: "a.pem" })).toEqual({ cert_file: "a.pem" });

  const { message } = failure(() => db({ APP_DB__PASSWORD_FILE: "hunter" }));
  expect(message).toMatch(
    /^environment variable APP_DB__PASSWORD_FILE: cannot read the file: no such/,
  );
  expect(message).not.toContain("hunter");
  expect(
    failure(() => db({ APP_DB__PASSWORD_FILE: path("secret"), APP_DB__PASSWORD: "x" })).message,
  ).toMatch(/APP_DB__PASSWORD_FILE: .* also set by "APP_DB__PASSWORD"/);

  const env = { prefix: "", fileSuffix: "_FILE", source: { K_FILE: path("secret") } };
  expect((await loadConfig({ files: [], env })).config).toEqual({ k: "hunter\n" });
});

test.each([
  ["", strings("password", "password_file")],
  ["password_file old", undefined],
])("a setting password_file gets the path itself (%#)", (text, schema) => {
  const options = { schema, env: { fileSuffix: "_FILE" } };
  expect(load([text], { APP_PASSWORD_FILE: "gone" }, options).config).toEqual({
    password_file: "gone",
  });
});

test("the file of an alias is not taken for a prefixed variable", () => {
  const source = { KEY_FILE: folderWith({ key: "v" }).path("key") };
  const env = { fileSuffix: "_FILE", aliases: { KEY: "key" } };
  expect(load(["file a"], source, { env }).config).toEqual({ file: "a", key: "v" });
});

test.each(["APP_", ""])("an alias that ends in the suffix gets the path itself (%j)", (prefix) => {
  const env = { prefix, fileSuffix: "_FILE", aliases: { SSL_CERT_FILE: "cert" } };
  expect(load([], { SSL_CERT_FILE: "a.pem" }, { env }).config).toEqual({ cert: "a.pem" });
});

test.each([
  [["# server\nport 1"], {}, {}, '"server"', '"Server"'],
  [["# Log\nlevle x"], {}, {}, '"Log:levle"', '"Log:level"'],
  [["level x"], {}, {}, '"level"', '"Log:level"'],
  [[""], { APP_SERVER_PORT: "1" }, {}, "APP_SERVER_PORT", '"APP_SERVER__PORT"'],
  [[""], { APP_SEVER__PORT: "1" }, {}, "APP_SEVER__PORT", '"APP_SERVER__PORT"'],
  [[""], { APP_SERVER__PORT: "1" }, { prefix: "APP" }, "APP_SERVER__PORT", '"APP_"'],
  [[""], { SERVER_PORT: "1", HOME: "/" }, { prefix: "" }, "SERVER_PORT", '"SERVER__PORT"'],
  [[""], { APP_NOTHING_FILE: "gone" }, { fileSuffix: "_FILE" }, "APP_NOTHING_FILE", "spelling"],
])("%j and %j are not dropped in silence", (texts, source, env, name, hint) => {
  expect(load(texts, source, withEnv(env)).warnings).toMatchObject([
    {
      code: "unused-setting",
      severity: "warning",
      message: expect.stringContaining(name),
      hint: expect.stringContaining(hint),
      filename: expect.any(String),
      position: { start: { line: expect.any(Number) } },
    },
  ]);
});

test.each([
  [["# Server\nport 1", "# server\nport 2"], {}, ['"Server"']],
  [["pool-size 1", "poolSize 2\nother 3"], {}, ['"pool-size"']],
  [["# Server\nport 1"], { APP_SERVER_PORT: "2" }, ['"APP_SERVER__PORT"']],
  [["a 1\nA 2", "A 3\nb 4"], { APP_C: "5" }, []],
])("with no schema, %j and %j suggest %j", (texts, source, names) => {
  expect(load(texts, source, {}).warnings.map(({ hint }) => hint)).toEqual(
    names.map((name) => `did you mean ${name}?`),
  );
});

test("a name that the schema refuses is an error, and no warning besides", () => {
  const heard = [];
  const strict = z.strictObject({ port: z.string().optional() });
  const error = failure(() => validate("prot 1", strict, { onWarning: (w) => heard.push(w) }));
  expect([error.diagnostics[0].hint, heard]).toEqual(['did you mean "port"?', []]);
});
