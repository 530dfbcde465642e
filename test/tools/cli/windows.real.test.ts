import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CLI, folderWith, printed, ROOT } from "../../support/command.js";
import { windowsNode, windowsPath } from "../../support/wine.js";

const windows = windowsNode();
beforeAll(windows.install);
afterAll(windows.remove);

const CONFIG = "# Server\r\nport 8080\r\nname Zoë\r\n";

function windowsFolder(files: Record<string, string | Uint8Array> = { "config.md": CONFIG }) {
  const { cwd, path, read } = folderWith(files);
  const node = (args: string[], options = {}) => windows.run(args, { cwd, ...options });
  const run = (args: string[], options = {}) => node([windowsPath(CLI), ...args], options);
  return { path, read, node, run, names: () => readdirSync(cwd).sort() };
}

test("the Node under test is Windows' own", async () => {
  const { stdout } = await windowsFolder().node(["-p", "process.platform + process.version"]);
  expect(stdout).toMatch(/^win32v20\./);
});

describe("reading", () => {
  test("a path can have a drive, backslashes, spaces and any script", async () => {
    const { run, path } = windowsFolder({ "my 設定.md": CONFIG });
    const file = windowsPath(path("my 設定.md"));
    for (const spelling of [file, `\\\\?\\${file}`, ".\\my 設定.md"]) {
      expect(await run(["get", spelling, "Server:name"])).toEqual(printed("Zoë\n"));
    }
  });

  test("standard input is read", async () => {
    const result = await windowsFolder().run(["get", "-", "Server:port"], { input: CONFIG });
    expect(result).toEqual(printed("8080\n"));
  });

  test("an invalid file has status 1, and a missing one 2", async () => {
    const { run } = windowsFolder({ "twice.md": "k 1\r\nk 2\r\n" });
    const invalid = await run(["check", "twice.md"]);
    expect(invalid).toMatchObject({ status: 1, stdout: expect.stringContaining("twice.md:2:1") });
    const missing = await run(["check", "gone.md"]);
    expect(missing).toMatchObject({ status: 2, stdout: expect.stringContaining("no such file") });
  });

  test("the schema that a first line names is found beside the file", async () => {
    const { run, path } = windowsFolder({});
    mkdirSync(path("conf"));
    const schema = { type: "object", properties: { port: { type: "integer" } } };
    writeFileSync(path("conf/s.json"), JSON.stringify(schema));
    writeFileSync(path("conf/a.md"), "<!-- header-config schema=s.json -->\r\nport many\r\n");
    const { stdout } = await run(["check", "--format", "json", "conf\\a.md"]);
    expect(JSON.parse(stdout)).toMatchObject([{ code: "invalid-value" }]);
  });

  test("convert finds the bundle beside the command", async () => {
    const { run } = windowsFolder({ "a.json": '{ "port": 80 }' });
    expect(await run(["convert", "a.json"])).toEqual(printed("port 80\n"));
  });
});

describe("editing", () => {
  test.each([[[]], [["--in-place"]]])("set %j keeps CRLF, and leaves no lock", async (flags) => {
    const { run, read, names } = windowsFolder();
    expect(await run(["set", "config.md", "Server:port", "é", ...flags])).toEqual(printed(""));
    expect([read("config.md"), names()]).toEqual([CONFIG.replace("8080", "é"), ["config.md"]]);
  });

  test("a UTF-16 file stays UTF-16", async () => {
    const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
    const { run, path } = windowsFolder({ "config.md": utf16(CONFIG) });
    expect(await run(["unset", "config.md", "Server:port"])).toEqual(printed(""));
    expect(readFileSync(path("config.md"))).toEqual(utf16("# Server\r\nname Zoë\r\n"));
  });

  test("set --create makes the file", async () => {
    const { run, read } = windowsFolder({});
    expect(await run(["set", "--create", "new.md", "k", "v"])).toEqual(printed(""));
    expect(read("new.md")).toBe("k v\n");
  });

  test("a read-only file is left alone", async () => {
    const { run, read, path, names } = windowsFolder();
    chmodSync(path("config.md"), 0o444);
    const { status, stderr } = await run(["set", "config.md", "Server:port", "1"]);
    expect([status, read("config.md"), names()]).toEqual([2, CONFIG, ["config.md"]]);
    expect(stderr).toContain("error[unwritable-file]");
  });

  test("a file that is held open is left whole, and --in-place writes it", async () => {
    const holder = 'require("fs").openSync("config.md", "r");';
    const { node, read, names } = windowsFolder({ "config.md": CONFIG, "hold.cjs": holder });
    const set = ["-r", "./hold.cjs", windowsPath(CLI), "set", "config.md", "Server:port", "1"];
    const { status, stderr } = await node(set);
    expect([status, read("config.md"), names()]).toEqual([2, CONFIG, ["config.md", "hold.cjs"]]);
    expect(stderr).toContain("another program holds it open");
    expect(await node([...set, "--in-place"])).toEqual(printed(""));
    expect(read("config.md")).toBe(CONFIG.replace("8080", "1"));
  });
});

describe("locking", () => {
  test.each([[[]], [["--in-place"]]])("writers %j that run at once lose no edit", async (flags) => {
    const { run, read, names } = windowsFolder({ "config.md": "first v\n" });
    const keys = ["a", "b", "c", "d", "e", "f"];
    const results = await Promise.all(
      keys.map((key) => run(["set", "config.md", key, "v", ...flags])),
    );
    expect(results).toEqual(keys.map(() => printed("")));
    const lines = read("config.md").trimEnd().split("\n");
    expect(lines.sort()).toEqual([...keys, "first"].map((key) => `${key} v`).sort());
    expect(names()).toEqual(["config.md"]);
  });

  test("a stale lock is named, and both files stay", async () => {
    const { run, read } = windowsFolder({ "config.md": CONFIG, "config.md.lock": "half" });
    const { status, stderr } = await run(["set", "config.md", "Server:port", "1"]);
    expect([status, read("config.md"), read("config.md.lock")]).toEqual([2, CONFIG, "half"]);
    expect(stderr).toMatch(/locked by \S.*\\config\.md\.lock/);
  });
});

describe("variables", () => {
  test("the case of a prefix is ignored", async () => {
    const env = { App_Server__Port: "9090" };
    const { stdout } = await windowsFolder().run(["explain", "config.md", "--prefix", "APP_"], {
      env,
    });
    expect(stdout).toContain('Server:port = "9090"  (App_Server__Port)\n');
  });

  test("a settings module is loaded, with its file URLs, aliases and _FILE variables", async () => {
    const { run, path } = windowsFolder({
      "config.md": CONFIG,
      "name.txt": "Ann\r\n",
      "settings.mjs": `export default {
        files: [new URL("config.md", import.meta.url)],
        env: { prefix: "APP_", aliases: { PORT: "Server:port" }, fileSuffix: "_FILE" },
      };`,
    });
    const env = { Port: "1", APP_SERVER__NAME_FILE: windowsPath(path("name.txt")) };
    const module = windowsPath(path("settings.mjs"));
    const flags = ["--settings", module, "--format", "json", "--show-secrets"];
    expect(JSON.parse((await run(["explain", ...flags], { env })).stdout)).toMatchObject([
      { key: "Server:port", value: "1" },
      { key: "Server:name", value: "Ann" },
    ]);
  });

  test("loadConfig lays variables over a file", async () => {
    const entry = JSON.stringify(windowsPath(join(ROOT, "dist/node.cjs")));
    const program = `require(${entry})
      .loadConfig({ files: ["config.md"], env: { prefix: "APP_" } })
      .then(({ config }) => console.log(JSON.stringify(config)));`;
    const { node } = windowsFolder({ "config.md": CONFIG, "app.cjs": program });
    const { stdout } = await node(["app.cjs"], { env: { app_server__port: "9090" } });
    expect(JSON.parse(stdout)).toEqual({ Server: { port: "9090", name: "Zoë" } });
  });
});

describe("patterns", () => {
  function folderOfUnformatted() {
    const folder = windowsFolder({});
    mkdirSync(folder.path("conf/deep"), { recursive: true });
    for (const name of ["b.md", "A.MD", ".hidden.md", "conf/c.md", "conf/deep/d.md"]) {
      writeFileSync(folder.path(name), "k   v\n");
    }
    return folder;
  }

  test.each([
    ["case is ignored", "*.md", "A.MD\nb.md\n"],
    ["? is one character", "?.md", "A.MD\nb.md\n"],
    ["a backslash separates folders", "conf\\*.md", "conf/c.md\n"],
    ["** searches folders", ".\\conf\\**\\*.md", "./conf/c.md\n./conf/deep/d.md\n"],
  ])("%s", async (_rule, pattern, stdout) => {
    const result = await folderOfUnformatted().run(["fmt", "--check", pattern]);
    expect(result).toEqual({ status: 1, stdout, stderr: "" });
  });

  test.each(["", "\\\\?\\"])("a pattern can start with a drive, after %j", async (start) => {
    const { run, path, read } = folderOfUnformatted();
    expect(await run(["fmt", start + windowsPath(path("conf/*.md"))])).toEqual(printed(""));
    expect(["conf/c.md", "b.md"].map(read)).toEqual(["k v\n", "k   v\n"]);
  });

  test("a pattern that matches nothing is an error", async () => {
    expect(await folderOfUnformatted().run(["check", "*.conf"])).toMatchObject({
      status: 2,
      stderr: 'error: no file matches the pattern "*.conf"\n',
    });
  });
});
