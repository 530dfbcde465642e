import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { ConfigError, parse, toFlatMap } from "../../../src/index.js";
import { folderWith, ROOT } from "../../support/command.js";
import { failure } from "../../support/diagnostics.js";

test("speaks for its first error, and lists the others", () => {
  const error = failure(() => parse("a = 1\nk\nk\n## A", { filename: "config.md" }));
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({
    name: "ConfigError",
    code: "duplicate-key",
    filename: "config.md",
    position: { start: { line: 3, column: 1, offset: 8 } },
    message:
      'config.md:3:1: "k" is set twice (hint: remove one, or move it under another header)\n' +
      "config.md:4:1: the first header is level 2, but must be level 1 (hint: give it one hash, or add the missing level above it)",
  });
});

test("keeps its message short", () => {
  const { message } = failure(() => parse(`${"k".repeat(4000)}\n`.repeat(200)));
  expect(message).toMatch(/^2:1: "k{120}…" is set twice .*\n[^]*\n\.\.\. and 189 more$/);
});

test("instanceof tells it from other errors and from subclasses", () => {
  class Special extends ConfigError {}
  const error = failure(() => parse("## A"));
  expect(new Special(error.diagnostics)).toBeInstanceOf(ConfigError);
  expect(new Special(error.diagnostics)).toBeInstanceOf(Special);
  expect(error).not.toBeInstanceOf(Special);
  for (const other of [new Error(), null, "text"]) expect(other instanceof ConfigError).toBe(false);
});

test("instanceof knows one from another copy of the library", () => {
  const copy = createRequire(import.meta.url)(`${ROOT}/dist/core.cjs`);
  const { diagnostics } = failure(() => parse("## A"));
  expect(new copy.ConfigError(diagnostics)).toBeInstanceOf(ConfigError);
  // Other releases look for this symbol too.
  expect(new ConfigError(diagnostics)[Symbol.for("header-config.ConfigError")]).toBe(true);
});

test("is made of diagnostics that hold an error, and speaks of the errors alone", () => {
  const warning = { code: "empty-title", severity: "warning", message: "w" };
  const error = { code: "not-found", severity: "error", message: "e" };
  expect(new ConfigError([warning, error])).toMatchObject({ code: "not-found", message: "e" });
  for (const wrong of [[warning], "text"])
    expect(() => new ConfigError(wrong)).toThrow(/^diagnostics must be/);
  expect("cause" in failure(() => toFlatMap(parse("a:b\n# a\nb", { separator: "." })))).toBe(false);
});

test("an uncaught one is headed ConfigError, even where a bundler has renamed its class", () => {
  const library = readFileSync(`${ROOT}/dist/core.cjs`, "utf8");
  const { exec } = folderWith({
    "library.cjs": library.replace(/(?<!")\bConfigError\b/g, "_$&"),
    "main.cjs": 'require("./library.cjs").parse("## A");',
  });
  expect(exec(process.execPath, ["main.cjs"]).stderr).toMatch(/^ConfigError: 1:1/m);
});

test("an uncaught one prints a line for each property", () => {
  const program = `require(${JSON.stringify(ROOT)}).parse("k\\nk\\n## A")`;
  const { stderr } = folderWith().exec(process.execPath, ["-e", program]);
  expect(/\{\n([^]*)\n\}/.exec(stderr)[1].split("\n")).toHaveLength(4);
});

test("a logger gets every property, and the console a line for each", () => {
  const error = failure(() => parse("k\nk\n## A"));
  expect(inspect(error)).not.toMatch(/offset|severity/);
  expect(Object.keys(error)).toEqual(["name", "code", "position", "filename", "diagnostics"]);
  expect(JSON.parse(JSON.stringify(error)).diagnostics).toEqual(error.diagnostics);
  expect(Object.assign(error, { diagnostics: [] }).diagnostics).toEqual([]);
});
