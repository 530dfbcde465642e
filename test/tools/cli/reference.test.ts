import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { format, parse } from "../../../src/index.js";
import { loadConfigSync } from "../../../src/node.js";
import { folderWith, ROOT } from "../../support/command.js";
import { OPTIONS } from "../../support/reference-schemas.js";

const SCHEMAS = pathToFileURL(join(ROOT, "test/support/reference-schemas.js"));
const known = new Map<string, string>();

async function print(name: string, kind: string): string {
  if (!known.has(name + kind)) {
    const module = `import { OPTIONS } from "${SCHEMAS}"; export default OPTIONS["${name}"];`;
    const result = await folderWith({ "s.mjs": module }).run(["schema", "s.mjs", "--format", kind]);
    expect(result).toMatchObject({ status: 0, stderr: "" });
    known.set(name + kind, result.stdout);
  }
  return known.get(name + kind)!;
}

/** The example once for each commented entry that alone gives a default, with that entry uncommented. */
function withEachDefault(example: string): [key: string, text: string][] {
  return parse(example).children.flatMap((node, index, nodes) => {
    const { start, end } = node.position;
    const isEntry = node.type === "comment" && /^ [a-z]\w*\s+\S/.test(node.value);
    if (!isEntry || nodes[index - 1].value.includes("Default:")) return [];
    const text = example.slice(0, start.offset) + node.value.trim() + example.slice(end.offset);
    return [[node.value.trim().split(/\s/)[0], text]];
  });
}

describe("schema --format example", () => {
  test.each([
    [
      "zod",
      "name empty banner padded quoted pipe word nothing timeout debug tags commas none proxy " +
        "port logLevel size size size",
    ],
    ["valibot", "level port size"],
    ["arktype", "level port"],
    ["required", "caught size"],
    ["no coerce", "port name"],
  ])(
    "with %s, it loads as an empty file does, whichever default is uncommented",
    async (name, keys) => {
      const file = folderWith().path("config.md");
      const load = (text: string) => {
        writeFileSync(file, text);
        const warnings = [];
        try {
          const onWarning = (warning) => warnings.push(warning);
          const { config } = loadConfigSync({ ...OPTIONS[name], files: [file], onWarning });
          return { config, warnings };
        } catch (error) {
          return { errors: error.diagnostics.map(({ message }) => message).sort(), warnings };
        }
      };
      const empty = load("");
      expect(empty).toHaveProperty(name === "required" ? "errors" : "config");

      const example = await print(name, "example");
      expect(parse(example).diagnostics).toEqual([]);
      expect(format(example)).toBe(example);
      expect(load(example)).toEqual({ ...empty, warnings: [] });
      const variants = withEachDefault(example);
      expect(variants.map(([key]) => key).join(" ")).toBe(keys);
      for (const [, text] of variants) expect(load(text)).toEqual(empty);
    },
  );

  test("booleans keep their defaults when every key and header is uncommented", async () => {
    const text = (await print("booleans", "example")).replace(/^<!-- ([#a-z][^-]*) -->$/gm, "$1");
    const loaded = loadConfigSync({ ...OPTIONS.booleans, files: [{ text }], onWarning() {} });
    expect(loaded.originOf("old")).toBeDefined();
    expect(loaded.config).toEqual({
      old: false,
      Cache: { warm: false, shared: true, strict: null, coerced: false },
      Users: [{ admin: false }],
    });
  });

  test.each([
    "<!-- Ends --\\> a | b <b>c</b> ",
    "<!-- The port to listen on.\n     Optional: integer\n     Variable: APP_SERVER__PORT or PORT -->\n<!-- port 8080 -->",
    'Optional: "debug" | "info"',
    'Default: ""\n     Variable: APP_SITE -->\n<!-- site -->',
    "Deprecated: use timeout",
    "<!-- ## TLS -->\n\n<!-- Required: string\n     Variable: APP_SERVER__TLS__CERTIFICATE -->\n<!-- certificate -->",
    'Only if kind is "s3".\n     Optional: integer\n     Default: 2\n',
    "<!-- ## <name> -->",
    '"two words" cannot be written here.',
  ])("it has %j", async (text) => {
    expect(await print("zod", "example")).toContain(text);
  });
});

describe("schema --format markdown", () => {
  test.each([
    "| `Server:port` | `integer` | `8080` | no | `APP_SERVER__PORT`, `PORT` | The port to listen on. |  |",
    '| `Server:logLevel` | `"debug" \\| "info"` | `info` | no | `APP_SERVER__LOG_LEVEL` |',
    "| Ends --\\> a \\| b \\<b\\>c\\</b\\> \\`d\\` \\*e\\* \\\\\\| \\&amp; \\[f\\](g) https\\://h.example/i\\_j<br>",
    '| `empty` | `string` | `""` |',
    "| `pipe` | `string` | <code>a\\\\\\|b</code> |",
    "| `old` | `integer` | `1` | no | `APP_OLD` |  | use timeout |",
    "| `verbose` | `string` | `false` | no |",
    "| `origins` | `list of string` | `a, b` | no |",
    "| `password` | `string` | (secret) | no |",
    "| `Server:TLS:certificate` | `string` |  | if `Server:TLS` is set |",
    '| `Store:kind` | `"disk" \\| "s3"` |  | if `Store` is set |',
    '| `Store:path` | `string` |  | if kind is "disk" |',
    "| `Users:0:admin` | `boolean` | `false` | no | `APP_USERS__0__ADMIN` |",
    "| `APP_LIMITS__<NAME>__PER_MINUTE` |",
    "| `Tree:children:0` | `section` |  | no |  | It has the same settings as Tree. |",
  ])("it has %j", async (text) => {
    expect(await print("zod", "markdown")).toContain(text);
  });

  test("a key is required if an empty file would lack it", async () => {
    const rows = (await print("required", "markdown")).split("\n");
    const required = rows.filter((row) => row.includes("| yes |")).map((row) => row.split("`")[1]);
    expect(required).toEqual(["url", "noted", "Db", "Db:host", "Mail:from"]);
    expect(rows.filter((row) => row.includes("Named:"))).toHaveLength(1);
  });
});

test.each(["zod", "valibot", "arktype"])("neither format shows a secret of %s", async (name) => {
  const both = (await print(name, "example")) + (await print(name, "markdown"));
  expect(both).toContain("(secret)");
  expect(both).not.toMatch(/hunter2|987654|swordfish|opensesame/);
});
