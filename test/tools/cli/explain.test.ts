import { describe, expect, test } from "vitest";
import { folderWith, ROOT } from "../../support/command.js";

describe("explain, with a schema comment,", () => {
  const MARK = "<!-- header-config schema=s.json -->\n";
  const properties = {
    pin: { secret: true },
    doorCode: { writeOnly: true },
    maxTokens: { secret: false },
    Vault: { "x-secret": true, properties: { role: {} } },
    Db: { properties: { login: { format: "password" } } },
    Far: { $ref: "gone.json" },
    note: {},
    port: {},
  };
  function explain(files, ...flags) {
    const { runWith } = folderWith({ "s.json": JSON.stringify({ properties }), ...files });
    const layers = Object.keys(files).filter((name) => name.endsWith(".md"));
    return runWith({ APP_DOOR_CODE: "4242" }, ["explain", "--prefix", "APP_", ...flags, ...layers]);
  }

  test("masks what it marks, in every layer and under any spelling", async () => {
    const { stdout, status } = await explain({
      "a.md": "pin 4242\nnote try 4242\nDb:login 424\n# Vault\nrole 42\n# Far\nk 42",
      "b.md": `${MARK}pin 42424\nport 80\nmaxTokens 5\ndoorCode:424`,
    });
    expect([status, stdout.includes("42")]).toEqual([0, false]);
    expect(stdout).toContain('port = "80"');
    expect(stdout).toContain('maxTokens = "5"');
  });

  test("masks beside another schema too, and shows when asked", async () => {
    const files = {
      "a.md": `${MARK}pin 42`,
      "any.mjs":
        'export default { "~standard": { validate: (value) => ({ value }), jsonSchema: { input: () => ({}) } } };',
    };
    expect((await explain(files, "--schema=any.mjs", "--format=json")).stdout).not.toContain("42");
    expect((await explain(files, "--show-secrets")).stdout).toContain('pin = "42"');
  });

  test("masks all, and says why, if the schema cannot be read", async () => {
    const { stdout, stderr, status } = await explain({ "a.md": `${MARK}port 42`, "s.json": "{" });
    expect([status, stdout.includes("42")]).toEqual([0, false]);
    expect(stderr).toContain("warning[invalid-schema]");
  });
});

test("a module's texts and overrides are checked and explained as any layer", async () => {
  const { run } = folderWith({
    "s.mjs": `import { z } from "${ROOT}node_modules/zod/index.js";
      export default {
        files: [{ text: "port 1\\nhots é", filename: "defaults.md" }],
        overrides: { port: 2, hosts: ["a"], password: "hunter22", debug: "yes" },
        shema: true,
        schema: z.object({
          port: z.int(), hosts: z.array(z.string()), password: z.string(), debug: z.boolean(),
        }),
      };`,
  });
  expect((await run(["explain", "--settings", "s.mjs"])).stdout).toBe(
    [
      "port = 2  (<overrides>)",
      '  overrides "1"  (defaults.md:1)',
      'hosts = ["a"]  (<overrides>)',
      "password = ********  (<overrides>)",
      'debug = "yes"  (<overrides>)\n',
    ].join("\n"),
  );
  const { stdout, status } = await run(["check", "--settings", "s.mjs"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /2 \| hots é[^]*"shema" is not an option[^]*"debug" must.*\n.*<overrides>/,
  );
});

test.each(["check", "explain"])("%s runs a transform that fails once, and survives it", (name) => {
  const { stderr, status } = folderWith({
    "a.md": "k 1",
    "s.mjs": `import { z } from "${ROOT}node_modules/zod/index.js";
      const down = async () => { console.error("called"); throw new RangeError("down"); };
      export default z.object({ k: z.preprocess((v) => v, z.number().transform(down)) });`,
  }).spawn([name, "--schema", "s.mjs", "--coerce", "a.md"]);
  expect([status, stderr.match(/called|the schema threw/g)]).toEqual([
    2,
    ["called", "the schema threw"],
  ]);
});

/** Runs a command on `text`, under a schema whose result is the expression `result`. */
function runUnder(result, command, text) {
  const json = JSON.stringify({
    type: "object",
    properties: { k: { type: ["object", "string"] }, password: {} },
  });
  const module = `const cycle = {}; cycle.a = cycle;
    export default { "~standard": { validate: () => (${result}), jsonSchema: { input: () => (${json}) } } };`;
  return folderWith({ "a.md": text, "s.mjs": module }).run([
    command,
    "a.md",
    "--schema=s.mjs",
    "--coerce",
  ]);
}

test.each([
  ["{}", "{ a: null }", '{"a":null}'],
  ["{}", "{ a: 1, b: new Date() }", '"{}"'],
  ["{}", "cycle", '"{}"'],
  ["v", "[1]", "[1]"],
  ["v", "[[1]]", '"v"'],
])("where a schema turns %s into %s, the effective value is %s", async (value, output, shown) => {
  const { stdout } = await runUnder(`{ value: { k: ${output} } }`, "explain", `k ${value}`);
  expect(stdout).toBe(`k = ${shown}  (a.md:1)\n`);
});

test("a secret that the schema adds is masked where a file has it too", async () => {
  const result = '{ value: { k: "see kestrel22", password: "kestrel22" } }';
  const { stdout } = await runUnder(result, "explain", "k see kestrel22");
  expect(stdout).toMatch(/^k = \*{8} /);
});

test("an error that has no place is drawn after a warning that has one", async () => {
  const { stdout } = await runUnder('{ issues: [{ message: "no" }] }', "check", "k = v");
  expect(stdout.match(/^(warning|error)\[/gm)).toEqual(["warning[", "error["]);
});

test("what follows the = of a key is taken for a secret", async () => {
  const { stdout } = await folderWith({ "a.md": "user=kestrel" }).run(["explain", "a.md"]);
  expect(stdout).toBe("user=******** = ********  (a.md:1)\n");
});

test("explain leaves out a key that a union drops, and says so", async () => {
  const { run } = folderWith({
    "a.md": "host a\nport 5",
    "s.mjs": `import { z } from "${ROOT}node_modules/zod/index.js";
      export default z.object({ host: z.string() }).or(z.object({ port: z.string() }));`,
  });
  const { stdout, stderr } = await run(["explain", "a.md", "--schema", "s.mjs"]);
  expect(stdout).toBe('host = "a"  (a.md:1)\n');
  expect(stderr).toContain('warning[unused-setting]: "port" is dropped');
});
