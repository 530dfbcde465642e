// Schemas and files at sizes where anything quadratic, let alone a product of unions, could never pass.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../../support/command.js";
import { MARK } from "../../support/editor-schema.js";

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const lines = (count, line) => `${times(count, line).join("\n")}\n`;
const integer = { type: "integer" };
const ref = (name) => ({ $ref: `#/$defs/${name}` });

const recursive = (tagOf) => ({
  anyOf: times(5, (n) => ({ properties: { kind: tagOf(n), n: integer, Next: { $ref: "#" } } })),
});
const DEEP = `kind k3\n${lines(255, (n) => `${"#".repeat(n + 1)} Next\nkind k3`)}n x`;

/** How many errors `check` finds, those that it only counts included. */
function errorsOf(files, ...flags) {
  const { spawn, path } = folderWith(files);
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  const { stdout, stderr } = spawn(["check", "f.md", "--format=json", ...flags]);
  expect(stderr).toBe("");
  const errors = JSON.parse(stdout).filter(({ severity }) => severity === "error");
  expect(errors.map(({ code }) => code)).toEqual(errors.map(() => "invalid-value"));
  return errors.length + (errors.at(-1)?.omitted ?? 0);
}

test.each([
  [
    "5,000 conditions",
    () => ({
      allOf: times(5000, (n) => ({
        if: { properties: { kind: { const: `k${n}` } } },
        then: { properties: { [`n${n}`]: integer } },
      })),
    }),
    () => "kind k4999\nn4999 x",
    1,
  ],
  [
    "500 unions that nothing settles",
    () => ({
      allOf: times(500, (n) => ({
        anyOf: ["a", "b"].map((k) => ({ properties: { [k + n]: integer } })),
      })),
    }),
    () => `${lines(500, (n) => `a${n} 1`)}`,
    0,
  ],
  ["a recursive union with tags", () => recursive((n) => ({ const: `k${n}` })), () => DEEP, 1],
  ["a recursive union with none", () => recursive(() => ({})), () => DEEP, 1],
  [
    "references that double at each of 100 steps",
    () => ({
      ...ref(0),
      $defs: {
        ...times(100, (n) => ({
          allOf: [ref(n + 1), ref(n + 1)],
          anyOf: [ref(n + 1), ref(n + 1)],
        })),
        100: { properties: { n: integer } },
      },
    }),
    () => "n x",
    1,
  ],
  [
    "200,000 bad entries in a nullable record",
    () => ({ anyOf: [{ type: "object", additionalProperties: integer }, { type: "null" }] }),
    () => lines(200_000, (n) => `k${n} x`),
    200_000,
  ],
  [
    "200,000 bad items in a fence",
    () => ({ properties: { k: { type: "array", items: integer, uniqueItems: true } } }),
    () => `k\n~~~\n${lines(200_000, (n) => `x${n}`)}~~~`,
    200_000,
  ],
  [
    "100,000 unknown keys beside 2,000 known ones",
    () => ({ properties: Object.fromEntries(times(2000, (n) => [`known${n}`, integer])) }),
    () => lines(100_000, (n) => `k${n} x`),
    0,
  ],
])("the schema comment follows %s", (_name, schema, text, count) => {
  expect(errorsOf({ "s.json": JSON.stringify(schema()), "f.md": MARK + text() })).toBe(count);
});

test.each([
  [
    "50,000 bad entries in a nullable record",
    "z.record(z.string(), z.int()).nullable()",
    () => lines(50_000, (n) => `k${n} x`),
    50_000,
  ],
  [
    "50,000 secrets beside as many other values",
    "z.record(z.string(), z.string().max(11))",
    () => lines(50_000, (n) => `token${n} s3cret-${1e5 + n}\nk${n} v${n}`),
    50_000,
  ],
  [
    "a recursive union",
    `z.lazy(() => z.discriminatedUnion("kind", [0, 1, 2, 3, 4].map((n) =>
      z.object({ kind: z.literal("k" + n), n: z.int().optional(), Next: schema.optional() }))))`,
    () => DEEP,
    1,
  ],
  [
    "a long value that is nearly a credential",
    "z.object({ k: z.int() })",
    () => `k ${"a:/ b://c ".repeat(500_000)}`,
    1,
  ],
])("coerce and the report follow %s", (_name, schema, text, count) => {
  const module = `import { z } from "zod"; const schema = ${schema}; export default schema;`;
  expect(errorsOf({ "s.mjs": module, "f.md": text() }, "--schema=s.mjs", "--coerce")).toBe(count);
});
