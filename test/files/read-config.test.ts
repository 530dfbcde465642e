import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { readConfig, readConfigSync } from "../../src/node.js";
import { folderWith } from "../support/command.js";
import { bytes } from "../support/encodings.js";

describe.each([
  ["readConfig", readConfig],
  ["readConfigSync", async (path, options?) => readConfigSync(path, options)],
])("%s", (_name, read) => {
  test("takes a path or a URL, and options", async () => {
    const path = folderWith({ "a b.md": bytes("# A\nk \x80") }).path("a b.md");
    for (const file of [path, pathToFileURL(path)]) {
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
    [".", "EISDIR"],
  ])("%s is unreadable", async (name, code) => {
    await expect(read(folderWith().path(name))).rejects.toMatchObject({
      code: "unreadable-file",
      cause: { code },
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
