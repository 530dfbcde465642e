import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { format, toFlatMap } from "../../src/index.js";
import * as plugin from "../../src/prettier.js";
import { folderWith, ROOT } from "../support/command.js";

const TEXT = '#A\n  d *a*  __init__\nj\n```json\n{"a":1} \n\n\t\n```\n1) x';
const run = (text, options = {}) =>
  prettier.format(text, { plugins: [plugin], filepath: "config.md", ...options });

test.each([
  {},
  { filepath: "a/b.config.md" },
  { filepath: "x.md", parser: "header-config" },
  { proseWrap: "always", printWidth: 5 },
])("with %j, Prettier gives what format does", async (options) => {
  expect(await run(TEXT, options)).toBe(format(TEXT));
});

test.each([
  { endOfLine: "crlf" },
  { endOfLine: "auto" },
  { rangeStart: 4, rangeEnd: 20 },
  { cursorOffset: 5 },
])("with %j, no value changes", async (options) => {
  const saved = `\ufeff${TEXT.replaceAll("\n", "\r\n")}`;
  expect(toFlatMap(await run(saved, options))).toEqual(toFlatMap(TEXT));
});

test("other Markdown stays Prettier's own", async () => {
  expect(await run("__a__", { filepath: "myconfig.md" })).toBe("**a**\n");
});

test("a file with errors is refused, at its line", async () => {
  await expect(run("k\nk")).rejects.toMatchObject({ loc: { start: { line: 2 } } });
});

test("Prettier's command finds the plugin by its name", () => {
  const { exec, path, read } = folderWith({
    "config.md": TEXT,
    ".prettierrc": '{ "plugins": ["header-config/prettier"] }',
  });
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/header-config"));
  expect(exec(join(ROOT, "node_modules/.bin/prettier"), ["--write", "config.md"]).status).toBe(0);
  expect(read("config.md")).toBe(format(TEXT));
});
