// Jest's jsdom has no TextDecoder, and a Uint8Array that is not Node's.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/command.js";

const { resolve } = createRequire(import.meta.url);

const TESTS = `
  const { readFileSync } = require("node:fs");
  const { loadConfigSync, readConfig, readConfigSync } = require("header-config/node");
  const EXPECTED = [["A:k", "é😀"]];

  test("the environment is the one in question", () => {
    expect([typeof document, typeof TextDecoder]).toEqual(["object", "undefined"]);
  });

  describe.each(["header-config", "header-config/core"])("%s", (name) => {
    const { ConfigError, parse, toFlatMap } = require(name);

    test("reads UTF-8 from a Buffer and from a Uint8Array", () => {
      const buffer = readFileSync("utf8.md");
      for (const bytes of [buffer, Uint8Array.from(buffer)]) {
        expect([...toFlatMap(bytes)]).toEqual(EXPECTED);
        expect(parse(bytes).children[1].value).toBe("é😀");
      }
    });

    test("refuses bytes that are not UTF-8", () => {
      expect(() => toFlatMap(readFileSync("latin1.md"))).toThrow(ConfigError);
    });

    test.each([["latin1.md", { encoding: "latin1" }], ["utf16.md", {}]])(
      "names what it lacks for %s",
      (file, options) => expect(() => toFlatMap(readFileSync(file), options)).toThrow("TextDecoder"),
    );
  });

  test("header-config/node reads files in any encoding", async () => {
    expect([...(await readConfig("utf8.md"))]).toEqual(EXPECTED);
    expect([...readConfigSync("utf16.md")]).toEqual(EXPECTED);
    expect(readConfigSync("latin1.md", { encoding: "latin1" }).get("k")).toBe("é");
    expect(loadConfigSync({ files: ["utf8.md"] }).config).toEqual({ A: { k: "é😀" } });
  });`;

test("the packed package reads bytes in Jest with jsdom", () => {
  // Without its scripts, packing does not rebuild the dist that other tests are using.
  const source = folderWith();
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  writeFileSync(source.path("package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  cpSync(join(ROOT, "dist"), source.path("dist"), { recursive: true });
  const tarball = source.path(source.exec("npm", ["pack", "--silent"]).stdout.trim());

  const jest = { testEnvironment: resolve("jest-environment-jsdom"), cacheDirectory: "cache" };
  const { exec } = folderWith({
    "package.json": JSON.stringify({ jest }),
    "bytes.test.js": TESTS,
    "utf8.md": "\ufeff# A\nk é😀\n",
    "utf16.md": Buffer.from("\ufeff# A\nk é😀\n", "utf16le"),
    "latin1.md": Buffer.from("k é\n", "latin1"),
  });
  expect(exec("npm", ["install", "--offline", "--no-audit", tarball]).status).toBe(0);
  const { status, stdout, stderr } = exec(process.execPath, [resolve("jest/bin/jest"), "--json"]);
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout).numPassedTests).toBe(10);
});
