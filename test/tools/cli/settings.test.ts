import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, printed, ROOT } from "../../support/command.js";

test("to-json prints the nested object in file order", async () => {
  const { run } = folderWith();
  expect(await run(["to-json", "-"], "b 1\n# 2\nk\n## E")).toEqual(
    printed('{\n  "b": "1",\n  "2": {\n    "k": "",\n    "E": {}\n  }\n}\n'),
  );
  expect(await run(["to-json", "-"], "a\n# a")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("key-conflict"),
  });
});

async function check(module, ...files) {
  const { run, path } = folderWith({
    "good.md": "port 80",
    "bad.md": "port eighty",
    ...(module && { "schema #1.mjs": `import { z } from "zod";\n${module}` }),
  });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  return await run(["check", "--schema", "schema #1.mjs", ...files]);
}

test("check --schema draws the schema's errors", async () => {
  const module = "export default z.object({ port: z.coerce.number().refine(async () => true) });";
  expect(await check(module, "good.md")).toEqual(printed(""));
  expect(await check(module, "good.md", "bad.md")).toEqual({
    status: 1,
    stdout: expect.stringMatching(
      /^error\[invalid-value\][^]*bad\.md:1:6[^]* 1 \| port eighty\n +\| {6}\^{6}\n/,
    ),
    stderr: "",
  });
});

test.each([
  [undefined, "cannot load the schema"],
  ["export default (", "SyntaxError"],
  ["export const schema = z.any();", "is not a Standard Schema"],
  ["export default { files: [] };", "use --settings"],
  [
    "export default z.any().transform(() => { throw new Error('oops'); });",
    "the schema threw on good.md",
  ],
])("the module %j is status 2, in one line", async (module, message) => {
  expect(await check(module, "good.md")).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^error: .*${message}.*\n$`)),
  });
});

test("a JSON Schema in place of a module leads to the schema comment", async () => {
  const folder = folderWith({ "a.md": "k v", "s.json": "{}" });
  const { status, stderr } = await folder.run(["check", "a.md", "--schema", "s.json"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("<!-- header-config schema=")]);
});

test("what a schema throws is not printed, but its place is", async () => {
  const module = "export default z.object({ port: z.string().transform((s) => JSON.parse(s)) });";
  const { stderr } = await check(module, "bad.md");
  expect(stderr).toMatch(/SyntaxError at .*schema.*\.mjs:2:\d+/);
  expect(stderr).not.toContain("eight");
});

test("check --schema --coerce takes a plain schema", async () => {
  const module = "export default z.object({ port: z.number() });";
  expect(await check(module, "good.md", "--coerce")).toEqual(printed(""));
  expect((await check(module, "good.md")).stdout).toContain("--coerce");
});

describe("--settings", () => {
  const options = `{
    files: ["base.md", "prod.md", { path: "gone.md", optional: true }],
    env: { prefix: "APP_", fileSuffix: "_FILE" },
    coerce: true,
    schema: z.object({
      port: z.number(),
      level: z.string().default("info"),
      Db: z.object({
        url: z.string(),
        pin: z.string().meta({ secret: true }),
        apiKey: z.string(),
        login: z.string(),
        monkey: z.array(z.number()),
      }),
    }),
  }`;
  function project(files = {}) {
    const folder = folderWith({
      "base.md":
        "port 80\n# Db\nurl pg://me:hun@ter@host/db?password=hunter\npin hunter\nlogin hunter",
      "prod.md": 'port 443\n# Db\napiKey "hunter"\nmonkey 1, 2\npasword hunter',
      login: "hunter2\n",
      "s.mjs": `import { z } from "zod"; export default ${options};`,
      "s.cjs": `const { z } = require("zod"); exports.__esModule = true; exports.default = ${options};`,
      "s.ts": "export default {};",
      ...files,
    });
    symlinkSync(join(ROOT, "node_modules"), folder.path("node_modules"));
    return folder;
  }

  test.each(["s.mjs", "s.cjs"])("check --settings %s checks the merged result", async (module) => {
    const { shell, runWith } = project({ "prod.md": "# Db\napiKey k\nmonkey 1" });
    expect(shell(`hc check --strict --settings ${module}`)).toEqual(printed(""));
    expect(await runWith({ APP_DB__MONKEY: "x" }, ["check", "--settings", module])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("environment variable APP_DB__MONKEY"),
    });
  });

  test("each file's errors show its own lines", async () => {
    const { stdout } = await project({ "prod.md": "port x" }).run(["check", "--settings", "s.mjs"]);
    expect(stdout).toMatch(/base\.md:2:1[^]*2 \| # Db[^]*prod\.md:1:6[^]*1 \| port x/);
  });

  test.runIf(!process.features.typescript)("a TypeScript module gets a hint", () => {
    expect(project().shell("hc check --settings s.ts").stderr).toContain("name the compiled file");
  });

  test("explain gives each value's origin, and no secret", async () => {
    const { runWith } = project();
    const env = { APP_PORT: "8", APP_DB__LOGIN_FILE: "login" };
    const run = (...flags) => runWith(env, ["explain", "--settings", "s.mjs", ...flags]);
    expect((await run()).stdout.split("\n")).toEqual([
      "port = 8  (APP_PORT)",
      '  overrides "443"  (prod.md:1)',
      '  overrides "80"  (base.md:1)',
      "Db:url = ********  (base.md:3)",
      "Db:pin = ********  (base.md:4)",
      "Db:login = ********  (APP_DB__LOGIN_FILE)",
      "  overrides ********  (base.md:5)",
      "Db:apiKey = ********  (prod.md:3)",
      "Db:monkey = [1,2]  (prod.md:4)",
      'level = "info"  (schema default)',
      "",
    ]);
    const json = await run("--format", "json");
    expect(JSON.stringify(json)).not.toContain("hun");
    expect(json.stderr).toContain("unused-setting");
    expect(JSON.parse(json.stdout)[0]).toMatchObject({
      key: "port",
      value: 8,
      origin: { type: "env", name: "APP_PORT" },
      overrode: [{ value: "443", origin: { filename: "prod.md" } }, { value: "80" }],
    });
    expect((await run("--show-secrets")).stdout).toContain('Db:login = "hunter2"');
  });

  test("explain takes files and a prefix, and shows what a schema refuses", async () => {
    const { runWith } = project({ "a.md": "k 1", "b.md": "k 2" });
    expect(await runWith({ X_K: "3" }, ["explain", "a.md", "b.md", "--prefix", "X_"])).toEqual(
      printed('k = "3"  (X_K)\n  overrides "2"  (b.md:1)\n  overrides "1"  (a.md:1)\n'),
    );
    expect(await runWith({ APP_PORT: "x" }, ["explain", "--settings", "s.mjs"])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('port = "x"  (APP_PORT)'),
    });
  });
});

test.each([
  ["a named export", 'exports.settings = { files: ["a.md"] };', /"settings" is not an option/],
  ["a misspelled files", 'module.exports = { file: ["a.md"] };', /"file" is not an option/],
  ["an empty module", "", /neither files nor env/],
])("--settings does not pass by checking nothing: %s", async (_rule, module, message) => {
  const result = await folderWith({ "s.cjs": module }).run(["check", "--settings", "s.cjs"]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("--coerce says why a schema offers no JSON Schema", async () => {
  const { run } = folderWith({
    "a.md": "k v",
    "s.mjs":
      'export default { "~standard": { version: 1, vendor: "own", validate: (value) => ({ value }) } };',
  });
  expect(await run(["check", "a.md", "--schema", "s.mjs", "--coerce"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--coerce needs a JSON Schema"),
  });
});
