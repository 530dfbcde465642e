import fs, { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readConfig, readConfigSync } from "../../src/node.js";
import { folderWith, ROOT } from "../support/command.js";
import { bytes } from "../support/encodings.js";

function spyOn(object, name) {
  const spy = vi.spyOn(object, name);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe.each([
  ["readConfig", readConfig],
  ["readConfigSync", async (path, options?) => readConfigSync(path, options)],
])("%s", (_name, read) => {
  test("takes a path or a URL, and options", async () => {
    const path = folderWith({ "a b.md": bytes("# A\nk \x80") }).path("a b.md");
    for (const file of [path, pathToFileURL(path), pathToFileURL(path).href]) {
      const map = await read(file, {
        encoding: "cp1252",
        separator: ".",
        limits: { maxLength: Infinity },
      });
      expect([...map]).toEqual([["A.k", "€"]]);
    }
  });

  test("names the file in errors", async () => {
    const filename = folderWith({ "a.md": "k\nk" }).path("a.md");
    await expect(read(filename)).rejects.toMatchObject({ code: "duplicate-key", filename });
  });

  test.each([
    ["missing.md", "ENOENT"],
    ["file:/missing.md", "ENOENT"],
    [".", "EISDIR"],
  ])("%s is unreadable", async (name, code) => {
    await expect(read(folderWith().path(name))).rejects.toMatchObject({
      code: "unreadable-file",
      message: expect.not.stringContaining("relative"),
      cause: { code },
    });
  });

  test.each(["a.md", "."])("closes %j, whether or not it can be read", async (name) => {
    const path = folderWith({ "a.md": "k v" }).path(name);
    const close = spyOn(fs, "closeSync");
    await read(path).catch(() => {});
    expect(close).toHaveBeenCalledTimes(1);
  });

  test("reads a long file whole, and never cuts one short at maxLength", async () => {
    const value = "v".repeat(2 ** 16);
    const path = folderWith({ "a.md": `k ${value}` }).path("a.md");
    expect((await read(path, { limits: { maxLength: Infinity } })).get("k")).toBe(value);
    for (const maxLength of [2 ** 14, 2 ** 16 + 1])
      await expect(read(path, { limits: { maxLength } })).rejects.toThrow("maxLength");
  });

  test("tells why a path that Node itself refuses is unreadable", async () => {
    await expect(read("a\0.md")).rejects.toMatchObject({
      code: "unreadable-file",
      message: expect.stringContaining("null bytes"),
    });
  });

  test("stops at maxLength", async () => {
    const path = folderWith({ "a.md": "k v\n" }).path("a.md");
    expect((await read(path, { limits: { maxLength: 4 } })).size).toBe(1);
    for (const file of [path, "/dev/zero"]) {
      await expect(read(file, { limits: { maxLength: 3 } })).rejects.toThrow("maxLength");
    }
  });
});

test("with no listener, a warning goes to the process", () => {
  const { exec } = folderWith({ "a.md": "port = 80" });
  const run = (call) =>
    exec(process.execPath, ["-e", `require(${JSON.stringify(`${ROOT}/dist/node.cjs`)}).${call}`])
      .stderr;
  for (const call of ['readConfig("a.md")', 'loadConfigSync({ files: ["a.md"] })']) {
    expect(run(call)).toMatch(/\[foreign-syntax\] ConfigWarning: a\.md:1:6: .*hint: /);
  }
  expect(run('readConfig("a.md", { onWarning() {} })')).toBe("");
});

test("the process is told the code of a warning, and how many more are left out", () => {
  const emit = spyOn(process, "emitWarning").mockImplementation(() => {});
  const lines = Array.from({ length: 103 }, (_, index) => `k${index} = 1`);
  readConfigSync(folderWith({ "a.md": lines.join("\n") }).path("a.md"));
  const kind = { type: "ConfigWarning", code: "foreign-syntax" };
  expect(emit.mock.calls.at(0)).toEqual([expect.stringMatching(/a\.md:1:4: .*\)$/), kind]);
  expect(emit.mock.calls.at(-1)).toEqual([expect.stringMatching(/\n.* 3 more$/), kind]);
});

test("a read that is not ready is tried again", () => {
  const path = folderWith({ "a.md": "k v" }).path("a.md");
  spyOn(fs, "readSync").mockImplementationOnce(() => {
    throw Object.assign(new Error("not ready"), { code: "EAGAIN" });
  });
  expect(readConfigSync(path).get("k")).toBe("v");
});

test("a path that starts with ~ gets a hint", async () => {
  await expect(readConfig("~/gone.md")).rejects.toThrow("os.homedir()");
});

test("it works in a realm with no TextDecoder, and a URL and an Error of its own, as jsdom's is", async () => {
  const { path } = folderWith({ "a.md": "k é" });
  const module = { exports: {} };
  const realm = {
    module,
    exports: module.exports,
    require: createRequire(import.meta.url),
    process,
    Buffer,
  };
  runInNewContext(readFileSync(`${ROOT}/dist/node.cjs`, "utf8"), { ...realm, URL: class {} });
  const { readConfig, loadConfigSync } = module.exports;
  expect((await readConfig(pathToFileURL(path("a.md")))).get("k")).toBe("é");
  expect(
    loadConfigSync({ files: [pathToFileURL(path("a.md"))], encoding: "latin1" }).config.k,
  ).toBe("Ã©");
  await expect(readConfig(path("gone.md"))).rejects.toThrow(/file: no such file or directory$/);
});
