import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkLayer } from "../../src/schema-file/check-layer.js";
import { SchemaFiles } from "../../src/schema-file/schema-files.js";
import { layerValidator } from "../../src/editor/validator/index.js";
import { setValue } from "../../src/index.js";
import { resolveOptions } from "../../src/source/options.js";
import { CLI, folderWith, printed, ROOT } from "../support/command.js";
import { MARK, SCHEMA } from "../support/editor-schema.js";

function found(text, schema) {
  const { cwd } = folderWith({
    "s.json": typeof schema === "string" ? schema : JSON.stringify(schema),
  });
  return checkLayer(text, resolveOptions(), new SchemaFiles(layerValidator).from(cwd)).diagnostics;
}

test.each([
  ["schema=gone.json", {}, "no such file"],
  ["schema=.", {}, "not a regular file"],
  ["schema=https://example.com/s.json", {}, "nothing is fetched"],
  ["schema=\\\\host\\s.json", {}, "nothing is fetched"],
  ["shema=s.json", {}, "names no schema"],
  ["schema=s.json", "hunter2", "it is not JSON"],
  ["schema=s.json", [], "not an object"],
  ["schema=s.json", { type: "text" }, "#/type"],
  ["schema=s.json", { $ref: "https://example.com/s.json" }, "resolve reference"],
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

test.each(["<!-- header-config -->", "<!-- header-config notes -->", `\n${MARK}`])(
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
  [k({ type: "string", format: "email" }), "k x", 1],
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

test("a new key goes below the mark", () => {
  expect(setValue(`${MARK}# A\n`, "k", "v")).toMatch(/^<!-- header-config.*\n+k v\n/);
});

test("schema prints what check then honours, from any folder", () => {
  const { run, path, shell } = folderWith({
    "s.mjs": `import { z } from "zod";
      export default { files: [], env: { prefix: "A_" }, schema: z.object({ n: z.int(), at: z.date() }) };`,
    "good.md": `${MARK}n 1`,
    "bad.md": `${MARK}n x`,
  });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  const { stdout } = run(["schema", "s.mjs"]);
  expect(JSON.parse(stdout)).toMatchObject({
    properties: { n: { type: "integer" } },
    "x-env-prefix": "A_",
  });
  writeFileSync(path("s.json"), stdout);
  expect(shell("mkdir in; cd in; hc check --strict ../good.md")).toEqual(printed(""));
  expect(run(["check", "bad.md"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("bad.md:2:3"),
  });
});

test("each bundle has the licences of what it holds, and the command holds no validator or server", () => {
  const noticesIn = (path) =>
    readFileSync(path, "utf8").match(/(?<=^\/\*! This file includes )\S+/gm);
  expect(noticesIn(CLI)).toEqual(["jsonc-parser"]);
  expect(noticesIn(join(ROOT, "dist/validator.cjs"))).toContain("ajv");
  expect(noticesIn(join(ROOT, "dist/server.cjs"))).toEqual(
    expect.arrayContaining(["ajv", "vscode-languageserver"]),
  );
});
