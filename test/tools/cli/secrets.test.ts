import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../../support/command.js";
import { search } from "../../support/thorough.js";

function project(files) {
  const folder = folderWith(files);
  symlinkSync(join(ROOT, "node_modules"), folder.path("node_modules"));
  return folder;
}
const maskedIn = (stdout) =>
  Object.fromEntries(JSON.parse(stdout).map((one) => [one.key, one.secret]));

test("explain masks a value whole if it holds a credential, and no other", async () => {
  const secret = [
    "host=a password='one two'",
    "Server=a; Password = x",
    "app:hunter2@tcp(db)/shop",
    "https://ghp_abc@example.com/a.git",
    "pg://me:one two@db",
    "Bearer abc.def",
    "Token abcd1234efgh",
    "https://hooks.example.com/services/T0/B0/abc",
    "https://example.com/api/hook/abc",
    "Basic  YWJjZGVmZw==",
    "Bearer  abc",
    "run -password abc",
    "u:pw@db",
    '{"private_key": "abc"}',
    "run --api-token abc",
    "https://example.com/blob?sv=1&sig=abc",
    "it is hunter2 again",
  ];
  const plain = [
    "https://example.com/@me",
    "ann@example.com",
    "mailto:ann@example.com",
    "a=1; b=2",
    "Basic plan",
    "Basic authentication",
    "token 1 of 2",
    "nginx:1.25@sha256:abc",
    "ssh://git@example.com/a",
    "hunter22",
    "10:30",
  ];
  const text = [...secret, ...plain].map((value, n) => `k${n} ${value}`).join("\n");
  const { stdout } = await folderWith().run(["explain", "-", "--format=json"], text);
  expect(JSON.parse(stdout).map(({ value }) => value)).toEqual([
    ...secret.map(() => "********"),
    ...plain,
  ]);
});

test("explain masks by name, and what a transform has copied", async () => {
  const { run } = project({
    "a.md": "token abcdefghijkl\nlabel x\ndsn x\nauthorization x\nport 1\n# Auth\nissuer me",
    "s.mjs": `import { z } from "zod";
      export default z.looseObject({}).transform((all) => ({ ...all, label: all.token.slice(2), id: all.token }));`,
  });
  expect(
    maskedIn((await run(["explain", "a.md", "--schema=s.mjs", "--format=json"])).stdout),
  ).toEqual({
    ...{ token: true, label: true, id: true, dsn: true, authorization: true },
    ...{ port: false, "Auth:issuer": false },
  });
});

test("secret: false overrules a name, and no other reason", async () => {
  const { run } = project({
    "a.md":
      "maxTokens 1\nsortKey a\nkey pg://me:pw@db\n# Tokens\nlimit 2\nid b\n# Vault\nlimit 3\n# Keys\nsize 4\npassword c",
    "s.mjs": `import { z } from "zod"; const open = z.string().meta({ secret: false });
      export default z.object({
        maxTokens: open.nullable(), sortKey: open.or(z.int()), key: open, keys: z.array(z.string()).meta({ secret: false }).default(["name"]),
        Tokens: z.object({ limit: open, id: z.string() }),
        Vault: z.object({ limit: open }).meta({ secret: true }),
        Keys: z.object({ size: z.string(), password: z.string() }).meta({ secret: false }),
      });`,
  });
  expect(
    maskedIn((await run(["explain", "a.md", "--schema=s.mjs", "--format=json"])).stdout),
  ).toEqual({
    ...{ maxTokens: false, keys: false, "Tokens:limit": false, "Keys:size": false },
    ...{ sortKey: true, key: true, "Tokens:id": true, "Vault:limit": true, "Keys:password": true },
  });
  expect(JSON.parse((await run(["schema", "s.mjs"])).stdout).properties.keys.default).toEqual([
    "name",
  ]);
});

test("explain shows JSON with the defaults within it, unless one is secret", async () => {
  const { run } = project({
    "a.md": 'a {"host": "h"}\nb {"host": "h"}',
    "s.mjs": `import { z } from "zod"; const db = (name) => z.object({ host: z.string(), [name]: z.string().default(name[0]) });
      export default z.object({ a: db("user"), b: db("password") });`,
  });
  expect((await run(["explain", "a.md", "--schema=s.mjs", "--coerce"])).stdout).toBe(
    'a = {"host":"h","user":"u"}  (a.md:1)\nb = ********  (a.md:2)\n',
  );
});

test("explain masks everything if the marks cannot be read", async () => {
  const { run } = project({
    "a.md": "port 1",
    "s.mjs": 'import * as v from "valibot"; export default v.object({ port: v.string() });',
  });
  expect((await run(["explain", "a.md", "--schema=s.mjs"])).stdout).toBe(
    "port = ********  (a.md:1)\n",
  );
});

test("schema prints other defaults, and only what JSON can hold", async () => {
  const { run } = project({
    "z.mjs": `import { z } from "zod";
      export default z.object({ n: z.number().max(Infinity).default(1), big: z.bigint().default(1n).meta({ examples: [2n] }) });`,
    "v.mjs": `import * as v from "valibot"; import { toStandardJsonSchema } from "@valibot/to-json-schema";
      export default toStandardJsonSchema(v.object({ n: v.optional(v.pipe(v.number(), v.maxValue(Infinity)), 1), big: v.optional(v.bigint(), 1n) }));`,
  });
  for (const module of ["z.mjs", "v.mjs"]) {
    expect(JSON.parse((await run(["schema", module])).stdout).properties.n).toEqual({
      type: "number",
      default: 1,
    });
  }
});

test("schema leaves out the values of secrets, and the copies of long ones", async () => {
  const copy = "as in correct-horse";
  // Each schema, and what is printed of it.
  const cases = {
    password: [{ default: "correct-horse", examples: ["a"], title: "t" }, { title: "t" }],
    pin: [{ secret: true, const: 1, enum: [1], default: 1 }, { secret: true }],
    auth: [{ default: "name" }, {}],
    apiKey: [{ const: "12345678" }, {}],
    keyType: [{ const: "1234567", enum: ["1234567", "a-long-choice"] }],
    url: [{ default: "pg://db", examples: ["pg://me:pw@db"] }, { default: "pg://db" }],
    Db: [{ default: { host: "a", token: "b" } }, {}],
    hosts: [{ default: ["a"], examples: [["b"]], description: "a name" }],
    copy: [{ default: copy, examples: ["a", copy], title: copy }, {}],
    note: [{ description: copy, deprecationMessage: copy }, {}],
    tokens: [{ items: { default: "a" } }, { items: {} }],
    Vault: [
      { secret: true, properties: { role: { default: "a" } } },
      { secret: true, properties: { role: {} } },
    ],
    Keys: [{ properties: { size: { secret: false, default: 1 } } }],
    Next: [{ $ref: "#" }],
  };
  const propertiesBy = (pick) =>
    Object.fromEntries(Object.entries(cases).map(([name, pair]) => [name, pair.at(pick)]));
  const json = JSON.stringify({ properties: propertiesBy(0) });
  const { run } = folderWith({
    "s.mjs": `export default { "~standard": { validate() {}, jsonSchema: { input: () => (${json}) } } };`,
  });
  expect(JSON.parse((await run(["schema", "s.mjs"])).stdout).properties).toEqual(propertiesBy(-1));
});

const SETTINGS = `import { z } from "zod";
  const secret = process.env.SECRET;
  const quoting = z.string().refine(() => !process.env.FAIL, { error: ({ input }) => "bad: " + input.slice(1) });
  const pin = quoting.meta({ secret: true });
  export default {
    files: ["a.md"],
    env: { prefix: "APP_", fileSuffix: "_FILE" },
    coerce: true,
    schema: z.object({
      pin, password: quoting, url: quoting, copy: quoting, login: quoting,
      codes: z.array(pin),
      Db: z.object({ user: z.string(), pin }),
      preset: z.string().meta({ secret: true }).default(secret),
      Mail: z.object({ token: z.string() }).default({ token: secret }),
      link: z.string().default("https://example.com/?a=" + secret),
    }).refine(() => !process.env.FAIL, { error: ({ input }) => "all: " + Object.values(input) }),
  };`;
const LOADER = `import { loadConfig } from "${ROOT}dist/node.js"; import settings from "./s.mjs";
  await loadConfig(settings).catch((error) => console.log(error, JSON.stringify(error.diagnostics)));`;

test("no run of a secret appears in any output", () => {
  const { shell, path } = project({ "s.mjs": SETTINGS, "load.mjs": LOADER });
  const secrets = fc.string({
    unit: fc.constantFrom(...'QXZJ79qxzj"\\$%&;=@:/é'),
    minLength: 12,
    maxLength: 20,
  });
  const property = fc.property(secrets, (secret) => {
    const lines = ["pin", "password", "copy see", "codes"].map((lead) => `${lead} ${secret}`);
    const slips = [`token:${secret}`, `pin:${secret}`, `other=${secret}`];
    const db = JSON.stringify({ user: "me", pin: secret });
    writeFileSync(
      path("a.md"),
      [...lines, ...slips, `url pg://me:${secret}@db`, `Db ${db}`].join("\n"),
    );
    writeFileSync(path("login"), secret);
    const { stdout, stderr } = shell(`export SECRET="$(cat login)" APP_LOGIN_FILE=login
      hc schema s.mjs; hc explain --settings s.mjs; export FAIL=1
      hc explain --settings s.mjs --format json; "$NODE" load.mjs
      hc check --settings s.mjs --format json; hc check --settings s.mjs --format github`);
    const output = (stdout + stderr).replaceAll("\\", "").replaceAll("%25", "%");
    expect(output).toMatch(/"properties"[^]*preset = \*{8}[^]*ConfigError[^]*::error /);
    const bare = secret.replaceAll("\\", "");
    for (let start = 0; start + 8 <= bare.length; start++)
      expect(output).not.toContain(bare.slice(start, start + 8));
  });
  fc.assert(property, { ...search(3), endOnFailure: true });
});

test("schema leaves out a secret's long const, even a number", async () => {
  const json = { type: "object", properties: { apiKey: { const: 123456789 } } };
  const module = `export default { "~standard": { validate() {}, jsonSchema: { input: () => (${JSON.stringify(json)}) } } };`;
  const { stdout } = await folderWith({ "s.mjs": module }).run(["schema", "s.mjs"]);
  expect(JSON.parse(stdout).properties).toEqual({ apiKey: {} });
});

test.each([
  ["explain c.md"],
  ["explain c.md --schema s.mjs"],
  ["check c.md --schema s.mjs --format github"],
  ["get c.md pool"],
  ["set c.md pool 6"],
])("%s does not print a password that was commented out with #", async (line) => {
  const { run } = folderWith({
    "c.md": "# password hunter2\npool 5\n",
    "s.mjs": `import { z } from "${ROOT}node_modules/zod/index.js"; export default z.object({});`,
  });
  const { stdout, stderr } = await run(line.split(" "));
  expect(stdout + stderr).toMatch(/password (…|\*{8})/);
  expect(stdout + stderr).not.toContain("hunter2");
});

test("a hint hides the value in a title that holds the separator", async () => {
  const { run } = folderWith({ "c.md": "# Db\n## password:hunter2\nport 1\n" });
  expect((await run(["get", "c.md", "Db"])).stderr).toContain('did you mean "Db:password:…:port"?');
});
