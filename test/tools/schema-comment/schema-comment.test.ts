import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { checkLayer } from "../../../src/tools/schema-comment/check-layer.js";
import { SchemaFiles } from "../../../src/tools/schema-comment/schema-files.js";
import { setValue } from "../../../src/index.js";
import { resolveOptions } from "../../../src/core/source/options.js";
import { CLI, folderWith, printed, ROOT } from "../../support/command.js";
import { MARK, SCHEMA } from "../../support/editor-schema.js";
import { found } from "../../support/schema-comment.js";

test.each([
  ["schema=gone.json", {}, "no such file"],
  ["schema=.", {}, "not a regular file"],
  ["schema=https://example.com/s.json", {}, "nothing is fetched"],
  ["schema=\\\\host\\s.json", {}, "nothing is fetched"],
  ["shema=s.json", {}, "names no schema"],
  ["schema=s.json", "hunter2", "it is not JSON"],
  ["schema=s.json", [], "not an object"],
  ["schema=s.json", { type: "text" }, "#/type"],
  [
    "schema=s.json",
    { $ref: "https://example.com/s.json" },
    'reference to "https://example.com/s.json": it is not a local file',
  ],
  ["schema=file://host/s.json", {}, "nothing is fetched"],
  ["schema=s.json", { $ref: "gone.json#/a" }, 'reference to "gone.json#/a": no such file'],
  ["schema=s.json", { $ref: "#/$defs/gone" }, "there is no such part"],
  [
    "schema=s.json",
    { properties: { k: { minimum: "1" } } },
    "#/properties/k/minimum must be number",
  ],
  ["schema=s.json", { properties: { k: "string" } }, "must hold only schemas"],
  ["schema=s.json", { properties: { k: { pattern: "(" } } }, "is not a regular expression"],
  ["schema=s.json", { $ref: "#" }, "the schema is invalid"],
])("%s with %j is one diagnostic on the comment", (setting, schema, message) => {
  const diagnostics = found(`<!-- header-config ${setting} -->\nk v`, schema);
  expect(diagnostics).toMatchObject([
    {
      code: "invalid-schema",
      message: expect.stringContaining(message),
      position: { start: { offset: 0 } },
    },
  ]);
  expect(diagnostics[0].message).not.toContain("hunter");
});

test.each(["<!-- header-config -->", "<!-- header-config notes -->"])(
  "%j names no schema",
  (top) => {
    expect(found(`${top}\ntimeout x`, SCHEMA)).toEqual([]);
  },
);

const k = (schema, rest = {}) => ({ properties: { k: schema }, ...rest });

test.each([
  [
    k(
      { type: "array", items: [{ type: "number" }] },
      { $schema: "http://json-schema.org/draft-07/schema#" },
    ),
    "k x",
    1,
  ],
  [k({ type: "array", items: [{ type: "number" }] }), "k 1", 0],
  [k({ type: "string", format: "email" }), "k x", 0],
  [k({ type: "string", pattern: "^a\\-b$" }), "k a-b", 0],
  [{ properties: { required: { type: "number" } } }, "required x", 1],
  [k({}, { not: { required: ["j"] } }), "k", 0],
  [k({ oneOf: [{ required: ["a"] }, { required: ["b"] }] }), "# k\na", 0],
  [
    k(
      { $ref: "#/$defs/u" },
      {
        $id: "https://example.com/s",
        $defs: {
          u: { anyOf: [{ type: "null" }, { $ref: "#/$defs/n" }] },
          n: { type: "number", maximum: 1 },
        },
      },
    ),
    "k 2",
    1,
  ],
])("%j finds in %j this many mistakes: %i", (schema, text, count) => {
  expect(found(MARK + text, schema).map(({ code }) => code)).toEqual(
    Array(count).fill("invalid-value"),
  );
});

test("a reference is to a file beside the schema, whatever the $id says, and any change counts", () => {
  const { cwd, path } = folderWith({
    "s.json": `{ // Comments and trailing commas are fine.
      "$id": "https://example.com/s.json",
      "properties": { "a": { "$ref": "in/a%20b.json" }, "b": { "$ref": "https://example.com/n.json" } }, }`,
  });
  mkdirSync(path("in"));
  writeFileSync(path("in/a b.json"), '{ "$ref": "../n.json" }');
  const schemas = new SchemaFiles();
  const codes = () =>
    checkLayer(`${MARK}a x\nb x`, resolveOptions(), schemas.from(cwd)).diagnostics.map(
      (d) => d.code,
    );
  expect(codes()).toEqual(["invalid-schema", "invalid-schema"]);
  writeFileSync(path("n.json"), '{ "type": "number" }');
  expect([schemas.refresh(), codes()]).toEqual([true, ["invalid-value", "invalid-value"]]);
  writeFileSync(path("n.json"), "{}");
  expect([schemas.refresh(), codes(), schemas.refresh()]).toEqual([true, [], false]);
});

test("a broken reference is only a warning where no setting reaches it", () => {
  const schema = { properties: { a: { $ref: "gone.json" }, k: { type: "number" } } };
  expect(found(`${MARK}k x`, schema).map(({ code, severity }) => `${severity} ${code}`)).toEqual([
    "warning invalid-schema",
    "error invalid-value",
  ]);
});

test("the schema may be named by a file: URL with one slash, three or none", () => {
  const url = pathToFileURL(folderWith({ "s.json": SCHEMA }).path("s.json")).href;
  for (const name of [url, url.replace("///", "/"), "file:./s.json"]) {
    expect(found(`<!-- header-config schema=${name} -->\ntimeout x`, SCHEMA)).toMatchObject([
      { code: "invalid-value" },
    ]);
  }
});

test("a pattern that backtracks without end is given up on, and the rest is checked", async () => {
  const schema = { properties: { k: { pattern: "^(a+)+$" }, n: { type: "number" } } };
  const { run } = folderWith({ "s.json": JSON.stringify(schema) });
  const { stdout } = await run(["check", "-", "--format=json"], `${MARK}k ${"a".repeat(60)}!\nn x`);
  expect(JSON.parse(stdout)).toMatchObject([
    { severity: "warning", message: expect.stringContaining("takes too long") },
    { code: "invalid-value" },
  ]);
});

test.each([
  ["timeout x\n### A", ["invalid-value", "level-skipped", "unused-setting"]],
  ["timeout x\nname\n~~~\nopen", ["invalid-value", "unclosed-fence"]],
  ["timeout x\nname a\n# name", ["invalid-value", "key-conflict"]],
])("in %j, the schema's errors show beside the others", (text, codes) => {
  expect(found(MARK + text, SCHEMA).map(({ code }) => code)).toEqual(codes);
});

test.each(["\n", "<!-- why -->\n", "n 1\n", "<!-- header-config -->\n"])(
  "below %j, check warns that the comment is not used",
  async (above) => {
    const { run } = folderWith({ "c.md": `${above}${MARK}k x` });
    const { status, stdout } = await run(["check", "c.md", "--format=json"]);
    const warning = {
      code: "invalid-schema",
      severity: "warning",
      position: { start: { line: 2 } },
    };
    expect([status, JSON.parse(stdout)]).toMatchObject([0, [warning]]);
  },
);

test("a new key goes below the mark", () => {
  expect(setValue(`${MARK}# A\n`, "k", "v")).toMatch(/^<!-- header-config.*\n+k v\n/);
});

test("schema prints what check then honours, from any folder", async () => {
  const { run, path, shell } = folderWith({
    "s.mjs": `import { z } from "zod";
      export default { files: [], env: { prefix: "A_" }, schema: z.object({ n: z.int(), at: z.date() }) };`,
    "good.md": `${MARK}n 1`,
    "bad.md": `${MARK}n x`,
  });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  const { stdout } = await run(["schema", "s.mjs"]);
  expect(JSON.parse(stdout)).toMatchObject({
    properties: { n: { type: "integer" } },
    "x-env-prefix": "A_",
  });
  writeFileSync(path("s.json"), stdout);
  expect(shell("mkdir in; cd in; hc check --strict ../good.md")).toEqual(printed(""));
  expect(await run(["check", "bad.md"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("bad.md:2:3"),
  });
});

test("each bundle has the licences of what it holds, and the command holds no server", () => {
  const noticesIn = (path) =>
    readFileSync(path, "utf8").match(/(?<=^\/\*! This file includes )\S+/gm);
  expect(noticesIn(CLI)).toEqual(expect.not.arrayContaining(["yaml", "vscode-languageserver"]));
  expect(noticesIn(CLI)).toContain("jsonc-parser");
  expect(noticesIn(join(ROOT, "dist/server.cjs"))).toEqual(
    expect.arrayContaining(["jsonc-parser", "vscode-languageserver"]),
  );
});

test.each([
  [
    `import { z } from "zod";
    export default z.object({
      a: z.string().regex(/^[a-z]+$/i), b: z.string().toLowerCase().regex(/^[a-z]+$/), c: z.number().catch(3),
      d: z.preprocess((text) => text.length, z.number()), n: z.number() });`,
  ],
  [
    `import * as v from "valibot"; import { toStandardJsonSchema } from "@valibot/to-json-schema";
    export default toStandardJsonSchema(v.object({
      a: v.pipe(v.string(), v.regex(/^[a-z]+$/i)), b: v.pipe(v.string(), v.toLowerCase(), v.regex(/^[a-z]+$/)),
      c: v.fallback(v.number(), 3), d: v.string(), n: v.number() }));`,
  ],
])("an export does not check what its library would first change (%#)", async (module) => {
  const { path, run } = folderWith({
    "s.mjs": module,
    "f.md": `${MARK}a ABC\nb ABC\nc x\nd x\nn x`,
  });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  writeFileSync(path("s.json"), (await run(["schema", "s.mjs"])).stdout);
  const { stdout } = await run(["check", "f.md", "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject([{ message: '"n" must be a number' }]);
});

test("a pattern that could take long is still checked while it does not", () => {
  const schema = { additionalProperties: { pattern: "^(a+)+$" } };
  expect(found(`${MARK}good aa\nbad b\nagain b`, schema)).toMatchObject([
    { code: "invalid-value", message: expect.stringContaining('"bad"') },
    { code: "invalid-value", message: expect.stringContaining('"again"') },
  ]);
});

test("a reference may hold a % that is not escaped", () => {
  const schema = {
    $defs: { "5%": { type: "integer" } },
    properties: { k: { $ref: "#/$defs/5%" } },
  };
  expect(found(`${MARK}k x`, schema)).toMatchObject([{ code: "invalid-value" }]);
});

test("sections that are written alike pass uniqueItems, since another layer may change one", () => {
  const schema = { properties: { L: { type: "array", uniqueItems: true } } };
  expect(found(`${MARK}# L\n## 0\nk v\n## 1\nk v`, schema)).toEqual([]);
  expect(found(`${MARK}L v, v`, schema)).toMatchObject([{ code: "invalid-value" }]);
});

test("a schema that nests too deeply is an error, and no crash", () => {
  const schema = `${'{"allOf":['.repeat(20_000)}{"type":"object"}${"]}".repeat(20_000)}`;
  expect(found(`${MARK}k v`, schema)).toMatchObject([
    { code: "invalid-schema", message: expect.stringContaining("too deeply") },
  ]);
});
