import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { parseHeader, sections, toFlatMap } from "../../src/index.js";
import { folderWith, printed, ROOT } from "../support/command.js";
import { THOROUGH } from "../support/thorough.js";
import { blocksOf, pages, project, read } from "./pages.js";

const runnable = pages.filter((page) =>
  blocksOf(page).some(({ language }) => /^(js|ts|console)$/.test(language)),
);

/** The first starts a process for every code, and the second starts ESLint several times. */
const SLOW_PAGES = ["docs/diagnostics.md", "docs/tooling.md"];

test.for(runnable)("the examples in %s", (page, { skip }) => {
  skip(!THOROUGH && SLOW_PAGES.includes(page), "npm run test:slow runs these");
  const { path, exec, shell } = project();
  for (const { language, file, code } of blocksOf(page)) {
    if (file) writeFileSync(path(file), code);
    else if (language === "js" || language === "ts") {
      const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, "assert.deepEqual($1, $2);");
      expect(checked).not.toContain("// =>");
      const name = `example.m${language}`;
      writeFileSync(path(name), `import assert from "node:assert/strict";\n${checked}`);
      const loader = language === "ts" ? ["--import", "tsx"] : [];
      expect(exec(process.execPath, [...loader, name])).toEqual(printed(""));
    } else if (language === "console") {
      for (const [, line, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const { stdout } = shell(`PATH="$PWD/node_modules/.bin:$PATH"; { ${line}; } 2>&1`);
        expect(stdout.trimEnd(), line).toBe(output.trimEnd());
      }
    }
  }
});

test("the README's first command reads the example file", () => {
  const [, command] = /^npm ci && (.*)$/m.exec(read("README.md"));
  const { stdout, stderr } = folderWith().exec("sh", ["-c", `cd "$0" && ${command}`, ROOT]);
  expect([JSON.parse(stdout)["Database:Replica:host"], stderr]).toEqual([
    "replica.db.internal",
    "",
  ]);
});

test("every diagnostic code has an example that gives it", () => {
  const codes = read("src/core/diagnostics/diagnostic.ts").match(/(?<=^ {2}\| ")[a-z-]+/gm);
  const documented = sections(read("docs/diagnostics.md")).filter(({ path }) => path.length === 3);
  expect(documented.map(({ header }) => header.title).sort()).toEqual(codes.sort());
  for (const { header, content } of documented) expect(content).toContain(`[${header.title}]: `);
});

test("the table of headers is right", () => {
  const rows = sections(read("docs/format.md"))
    .find(({ path }) => path[1] === "Headers")
    .content.match(/^\| `#.*/gm);
  for (const row of rows) {
    const [written, ...expected] = row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("`", ""));
    const { level, title, anchor } = parseHeader(["A"], written);
    expect([String(level), title, anchor ?? ""]).toEqual(expected);
  }
});

test("without the plugin, Prettier does what the docs say", async () => {
  const formatted = await prettier.format("a b   c\nd __init__", { parser: "markdown" });
  expect(Object.fromEntries(toFlatMap(formatted))).toEqual({ a: "b c", d: "**init**" });
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  for (const [, file, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
    const target = file ? join(dirname(page), file) : page;
    expect(existsSync(join(ROOT, target)), target).toBe(true);
    if (!anchor) continue;
    const slug = ({ header }) =>
      header?.title.toLowerCase().replaceAll(",", "").replaceAll(" ", "-");
    expect(sections(read(target)).map(slug)).toContain(anchor);
  }
});
