import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, HANG, printed, ROOT } from "../support/command.js";

/** Packing and installing build the package, and may download its tools. */
const INSTALL_HANG = 5 * HANG;

// Packing builds afresh, so it works on a copy: other tests are using dist.
const copy = mkdtempSync(join(tmpdir(), "header-config-source-"));
const tarball = () =>
  join(
    copy,
    readdirSync(copy).find((name) => name.endsWith(".tgz")),
  );
const tool = (name) =>
  [join(ROOT, "test/package"), ROOT]
    .map((folder) => join(folder, "node_modules/.bin", name))
    .find(existsSync);

beforeAll(() => {
  const left = ["node_modules", "dist", ".git", "parser.js", "test"];
  const filter = (path) => !left.includes(basename(path)) && !path.endsWith(".tgz");
  for (const name of readdirSync(ROOT))
    cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter });
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: copy, stdio: "pipe", timeout: INSTALL_HANG });
  run("git", "init");
  run("git", "add", ".");
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  run("git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Copy");
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  run("npm", "pack");
});
afterAll(() => rmSync(copy, { recursive: true, force: true }));

const PROGRAMS = {
  "package.json": "{}",
  "config.md": "# A\nk v\n",
  "imports.mjs": `
    import { ConfigError, toFlatMap } from "header-config";
    import { readConfig } from "header-config/node";
    import { createRequire } from "node:module";
    const required = createRequire(import.meta.url)("header-config");
    const error = await readConfig("gone.md").catch((error) => error);
    console.log(toFlatMap("k v").get("k"), error instanceof ConfigError, error instanceof required.ConfigError);`,
  "requires.cjs": `
    const { ConfigError } = require("header-config");
    const { readConfig, readConfigSync } = require("header-config/node");
    readConfig("gone.md").catch((error) => console.log(readConfigSync("config.md").get("A:k"), error instanceof ConfigError));`,
};

function install(spec) {
  const folder = folderWith(PROGRAMS);
  const installed = spawnSync("npm", ["install", "--prefer-offline", spec], {
    cwd: folder.cwd,
    encoding: "utf8",
    timeout: INSTALL_HANG,
  });
  expect(installed.status, installed.stderr).toBe(0);
  expect(readdirSync(folder.path("node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "header-config",
  ]);
  expect(folder.exec("node", ["imports.mjs"])).toEqual(printed("v true true\n"));
  expect(folder.exec("node", ["requires.cjs"])).toEqual(printed("v true\n"));
  expect(folder.shell("node_modules/.bin/header-config get config.md A:k")).toEqual(printed("v\n"));
  return folder;
}

test("the tarball works by import, require and command, and its types stand alone", () => {
  const folder = install(tarball());
  const program = `
    import type { Document } from "header-config";
    import { parse } from "header-config/core";
    import { readConfigSync } from "header-config/node";
    export const results: [Document, Map<string, string>] = [parse(""), readConfigSync("")];
    // @ts-expect-error A number is no source.
    parse(1);`;
  for (const name of ["types.mts", "types.cts"]) writeFileSync(folder.path(name), program);
  const flags = ["--strict", "--noEmit", "--module", "node16", "types.mts", "types.cts"];
  expect(folder.exec(tool("tsc"), flags)).toEqual(printed(""));
});

test("parse and toFlatMap of both entries read the example file, by import and require", () => {
  const program = `
    import { readFileSync } from "node:fs";
    import { createRequire } from "node:module";
    const bytes = readFileSync("node_modules/header-config/docs/examples/config.md");
    for (const name of ["header-config", "header-config/core"]) {
      for (const { parse, toFlatMap } of [await import(name), createRequire(import.meta.url)(name)]) {
        const header = parse(bytes).children.find(({ title }) => title === "Replica");
        console.log(header.path.join(), toFlatMap(bytes).get("Database:Replica:host"));
      }
    }`;
  const folder = install(tarball());
  writeFileSync(folder.path("both.mjs"), program);
  const line = "Database,Replica replica.db.internal\n";
  expect(folder.exec("node", ["both.mjs"])).toEqual(printed(line.repeat(4)));
});

test("an install from a git URL works", { timeout: 600_000 }, () => {
  install(`git+${pathToFileURL(copy)}`);
});

test("the tarball holds the grammar", () => {
  const program = 'fs.readFileSync(require.resolve("header-config/grammar.peggy"), "utf8")';
  expect(install(tarball()).exec("node", ["-p", program]).stdout).toMatch(/^Document$/m);
});

test("the tarball holds the manual and its examples, and no TypeScript source", () => {
  const paths = execFileSync("tar", ["-tf", tarball()], { encoding: "utf8", timeout: HANG }).split(
    "\n",
  );
  expect(paths).toContain("package/docs/api.md");
  expect(paths).toContain("package/docs/examples/config.md");
  const sources = paths.filter(
    (path) => !path.includes("/examples/") && /(?<!\.d)\.ts$/.test(path),
  );
  expect(sources).toEqual([]);
  expect(paths.filter((path) => path.includes("/playground/"))).toEqual([]);
});

test.each([
  ["publint", "--strict"],
  ["attw", "--exclude-entrypoints", "grammar.peggy"],
])("%s finds nothing", (name, ...flags) => {
  const { status, stdout } = folderWith().exec(tool(name), [tarball(), ...flags]);
  expect(status, stdout).toBe(0);
});
