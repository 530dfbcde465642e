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

const MANUAL =
  "---\ntitle:   Keys\n---\nOptions\n===\n* one\n* two\n\nRun __it__:\n\n    run  it\n\n```js\na  =  1\n```";
const MARK = "<!-- header-config -->\n";

test.each([
  { filepath: "docs/config.md" },
  { filepath: "/a/doc/config.md" },
  { filepath: "CONFIG.md" },
  { filepath: "C:\\a\\Docs\\CONFIG.md" },
  { filepath: "docs/config.md", embeddedLanguageFormatting: "off" },
  { filepath: "docs/config.md", endOfLine: "crlf", proseWrap: "always", printWidth: 5 },
  { filepath: "docs/config.md", insertPragma: true },
  { filepath: "docs/config.md", requirePragma: true },
  { filepath: "config.md", parser: "markdown" },
])("with %j, a manual is formatted as without the plugin", async (options) => {
  const pragmas = ["<!-- @format -->\n\n* a", "<!-- @noformat -->\n\n* a"];
  for (const text of [MANUAL, ...pragmas]) {
    const all = { checkIgnorePragma: true, ...options };
    expect(await run(text, all)).toBe(await prettier.format(text, all));
  }
});

test.each([
  [TEXT, { filepath: "docs/examples/config.md" }],
  [TEXT, { filepath: "mydocs/config.md" }],
  [TEXT, { filepath: "docs/app.config.md" }],
  [TEXT, { filepath: "docs/config.md/config.md" }],
  [TEXT, { filepath: undefined, parser: "header-config-or-markdown" }],
  [TEXT, { filepath: "docs/config.md", parser: "header-config" }],
  [MARK + TEXT, { filepath: "docs/config.md" }],
  [MARK + TEXT, { filepath: "CONFIG.md" }],
])("a file with the mark, or with our name elsewhere, is no manual: %#", async (text, options) => {
  expect(await run(text, options)).toBe(format(text));
});

test.each([
  [MARK, true],
  ["<!-- header-config schema=./s.json -->\r\n", true],
  ["<!-- @format -->\n", true],
  ["<!--\n-->\n", false],
  ["<!--\n  @prettier\n-->\n", true],
  ["", false],
  ["<!-- header-config notes -->\n", false],
  ["k\n```\n<!-- @format -->\n```\n", false],
])("whether %j is a pragma: %s", async (top, isPragma) => {
  const text = top + TEXT;
  const formatted = await run(text);
  expect(await run(text, { requirePragma: true })).toBe(isPragma ? formatted : text);
  const inserted = await run(text, { insertPragma: true });
  expect(inserted).toBe(isPragma ? formatted : format(`${MARK}\n${formatted}`));
  expect(await run(inserted, { insertPragma: true })).toBe(inserted);
});

test.each(["<!-- @noformat -->\n", `${MARK}<!-- @noprettier -->\n`])(
  "below %j, nothing is formatted if Prettier checks for it",
  async (top) => {
    expect(await run(top + TEXT, { checkIgnorePragma: true })).toBe(top + TEXT);
    expect(await run(top + TEXT)).toBe(format(top + TEXT));
  },
);

test("a title that format leaves underlined stays so, and below the pragma too", async () => {
  const text = "Settings for the mail server\n===\n";
  expect(await run(text)).toBe(text);
  expect(await run(text, { insertPragma: true })).toBe(`<!-- header-config -->\n\n${text}`);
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

test("--debug-check passes on files that are not formatted yet", () => {
  const { exec } = folderWith({
    "a.config.md": TEXT,
    "CONFIG.md": MANUAL,
    ".prettierrc": JSON.stringify({ plugins: [join(ROOT, "dist/prettier.js")] }),
  });
  const args = ["--debug-check", "a.config.md", "CONFIG.md"];
  expect(exec(join(ROOT, "node_modules/.bin/prettier"), args)).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("Prettier's command knows a manual from within its folder", () => {
  const { shell, path } = folderWith({
    ".prettierrc": JSON.stringify({ plugins: [join(ROOT, "dist/prettier.js")] }),
  });
  mkdirSync(path("docs"));
  const command = join(ROOT, "node_modules/.bin/prettier");
  const { stdout } = shell(`cd docs; printf '* a\\n* b' > config.md; "${command}" config.md`);
  expect(stdout).toBe("- a\n- b\n");
});
