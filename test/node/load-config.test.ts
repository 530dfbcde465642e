import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { toObject } from "../../src/index.js";
import { loadConfig, loadConfigSync } from "../../src/node.js";
import { folderWith } from "../support/command.js";
import { span } from "../support/diagnostics.js";

describe.each([
  ["loadConfig", loadConfig],
  ["loadConfigSync", async (options) => loadConfigSync(options)],
])("%s", (_name, loader) => {
  /** Loads `texts` as the files `0`, `1`, ... under variables with the prefix `APP_`. */
  function load(texts, source = {}, options = {}) {
    const { path } = folderWith({ ...texts });
    const files = texts.map((_, i) => path(String(i)));
    return loader({ files, env: { prefix: "APP_", source }, onWarning() {}, ...options });
  }
  const errors = (loading) =>
    loading.then(
      () => [],
      (error) => error.message.replace(/^\/.*\/(?=\w+:)| \(hint: .*/gm, "").split("\n"),
    );

  test("merges key by key, and knows each value's origin", async () => {
    const { config, originOf } = await load(
      ["# S\na 1\nb 1\nc 1\nd 1\n## E", "S:d 2\n# S\nb 2\nc 2"],
      { APP_S__C: "", OTHER: "x", APP_UNSET: undefined },
    );
    expect(config).toStrictEqual({ S: { a: "1", b: "2", c: "", d: "2", E: {} } });
    const { filename, position } = originOf(["S", "b"]);
    expect([filename.at(-1), span(position)]).toEqual(["1", "3:3-3:4"]);
    expect(originOf("S:a")).toMatchObject({ type: "file", position: { start: { line: 2 } } });
    expect(originOf("S:c")).toEqual({ type: "env", name: "APP_S__C" });
    for (const key of ["S", ["S"], "S:x", ["S", "a", "x"]]) expect(originOf(key)).toBeUndefined();
  });

  test("skips an optional file only if it is missing", async () => {
    const { path } = folderWith({ "a.md": "k v", "bad.md": "## A" });
    const withOptional = (name) =>
      loader({ files: [pathToFileURL(path("a.md")), { path: path(name), optional: true }] });
    expect((await withOptional("gone.md")).config).toEqual({ k: "v" });
    expect((await withOptional("a.md/below.md")).config).toEqual({ k: "v" });
    await expect(withOptional("bad.md")).rejects.toMatchObject({ code: "level-skipped" });
    await expect(withOptional(".")).rejects.toMatchObject({
      code: "unreadable-file",
      cause: { code: "EISDIR" },
    });
    await expect(loader({ files: [path("gone.md")] })).rejects.toMatchObject({
      code: "unreadable-file",
    });
  });

  test("reports the errors and warnings of all files together", async () => {
    const heard = [];
    const onWarning = ({ filename }) => heard.push(filename.at(-1));
    expect(await errors(load(["\nk = 1\nk", "a = 1", "# a", "## B"], {}, { onWarning }))).toEqual([
      '0:3:1: "k" is set twice',
      '2:1:3: "a" is both a value and a section',
      "3:1:1: the first header is level 2, but must be level 1",
    ]);
    expect(heard).toEqual(["0", "1"]);
  });

  test("gives every warning a file and a position, a variable's too", async () => {
    const heard = [];
    const onWarning = ({ filename, position }) => heard.push([filename, span(position)]);
    const files = [{ text: "\nb 1", filename: "a.md" }];
    await load(
      [],
      { APP_C: "1" },
      { files, schema: z.object({ a: z.string().optional() }), onWarning },
    );
    expect(heard).toEqual([
      ["a.md", "2:1-2:2"],
      ["<environment>", "1:1-1:1"],
    ]);
  });

  test("blames a rejected value on the layer that supplied it", async () => {
    const number = z.coerce.number("no number");
    const schema = z.object({ c: number, b: number, a: number, d: z.string("required") });
    expect(await errors(load(["b 1\nc 1\na x", "b x"], { APP_C: "x" }, { schema }))).toEqual([
      '0:3:3: "a" is invalid: no number',
      '1:1:3: "b" is invalid: no number',
      'environment variable APP_C: "c" is invalid: no number',
      '0: "d" is missing: required',
    ]);
  });

  test("reads the environment only when asked", async () => {
    vi.stubEnv("HEADER_CONFIG_TEST_K", "v");
    onTestFinished(() => vi.unstubAllEnvs());
    expect((await loader({ files: [] })).config).toEqual({});
    expect((await loader({ files: [], env: { prefix: "HEADER_CONFIG_TEST_" } })).config).toEqual({
      k: "v",
    });
  });

  test.each([
    [
      "# Server Config\nmax-clients 1",
      "SERVER_CONFIG__MAX_CLIENTS",
      { "Server Config": { "max-clients": "v" } },
    ],
    ["# Server", "server__NEW__MAX_AGE", { Server: { new: { max_age: "v" } } }],
    ["# C#", "C___NEW", { "C#": { new: "v" } }],
    ["db 1\n# DB", "DB__K", { db: "1", DB: { k: "v" } }],
  ])("over %j, APP_%s", async (text, name, config) => {
    expect((await load([text], { [`APP_${name}`]: "v" })).config).toEqual(config);
  });

  test.each([
    ["a-b\na_b", ["A_B"], 'the name matches both "a-b" and "a_b"'],
    ["# a\nk\n# A", ["A__K"], 'the name matches both "a" and "A"'],
    ["a__b\n# a\nb", ["A__B"], 'the name matches both "a:b" and "a__b"'],
    ["", ["K", "k"], '"k" is also set by "APP_K"'],
    ["# Db", ["DB"], '"Db" is both a value and a section'],
    ["Db 1", ["DB__K"], '"Db" is both a value and a section'],
    ["", ["A", "A__K"], '"a" is both a value and a section (see environment variable APP_A)'],
    ["", ["A__".repeat(257)], "the headers nest too deeply: maxDepth is 256"],
  ])("over %j, refuses variables (%#)", async (text, names, message) => {
    const source = Object.fromEntries(names.map((name) => [`APP_${name}`, "v"]));
    expect(await errors(load([text], source))).toEqual([
      `environment variable APP_${names.at(-1)}: ${message}`,
    ]);
  });

  test("is the inverse of flat --format env", async () => {
    const text = (v) =>
      `_k ${v}\nStraße ${v}\n# a\n_b ${v}\n# a_\nc ${v}\n# x - y\n##\n名 ${v}\n# __proto__\nconstructor ${v}`;
    const { stdout } = folderWith().spawn(
      ["flat", "-", "--format=env", "--prefix=APP_"],
      text("new"),
    );
    const source = Object.fromEntries(stdout.match(/^\w+/gm).map((name) => [name, "new"]));
    const { config } = await load([text("old"), text("older")], source);
    expect(JSON.stringify(config)).toBe(JSON.stringify(toObject(text("new"))));
    expect({}.constructor).toBe(Object);
  });
});

test("an asynchronous schema needs loadConfig", async () => {
  const options = (k) => ({
    files: [],
    env: { prefix: "", source: { k } },
    schema: z.object({ k: z.string().refine(async (value) => value === "good") }),
  });
  expect((await loadConfig(options("good"))).config).toEqual({ k: "good" });
  await expect(loadConfig(options("bad"))).rejects.toMatchObject({ code: "invalid-value" });
  expect(() => loadConfigSync(options("good"))).toThrow(TypeError);
});
