import { once } from "node:events";
import * as fs from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { toFlatMap } from "../../../src/index.js";
import { folderWith, printed } from "../../support/command.js";
import { bytes, utf16be, utf16le, utf8 } from "../../support/encodings.js";
import { THOROUGH } from "../../support/thorough.js";

describe("set and unset", () => {
  test("edit in place, and leave nothing behind", async () => {
    const { run, read, cwd } = folderWith({ "a.md": "# A\nk  1\nj 2\n" });
    expect(await run(["set", "a.md", "A:k", "-1.5"])).toEqual(printed(""));
    expect(await run(["set", "a.md", "--", "A:flag", "--help"])).toEqual(printed(""));
    expect(await run(["unset", "a.md", "A:j"])).toEqual(printed(""));
    expect(read("a.md")).toBe("# A\nk  -1.5\nflag --help\n");
    expect(fs.readdirSync(cwd)).toEqual(["a.md"]);
  });

  test("a value from standard input loses one line ending, and is never shown", async () => {
    const { run, read } = folderWith({ "a.md": "" });
    expect(await run(["set", "a.md", "k", "-"], "a\nb\n\n")).toEqual(printed(""));
    expect(toFlatMap(read("a.md")).get("k")).toBe("a\nb\n");
    expect(await run(["set", "a.md", "k", "-"], bytes("hunter\xff"))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^error: <stdin>:1:7: the bytes here are not valid UTF-8 .*\n$/,
      ),
    });
    expect((await run(["set", "-", "k", "-"], "")).status).toBe(2);
  });

  test.each([
    ["k\nk", ["set", "a.md", "j", "v"], 1, "duplicate-key"],
    ["k", ["set", "a.md", "a b", "v"], 1, "unrepresentable"],
    ["k", ["unset", "a.md", "j"], 1, "not-found"],
    ["k", ["set", "gone.md", "k", "v"], 2, "unreadable-file"],
    ["k", ["set", "/dev/null", "k", "v"], 2, "unwritable-file"],
    ["k", ["set", "a.md", "k", "名", "--encoding", "windows-1252"], 2, "unwritable-file"],
  ])("%j is untouched by %j", async (text, args, status, code) => {
    const { run, path, cwd } = folderWith({ "a.md": bytes(text) });
    expect(await run(args)).toMatchObject({
      status,
      stderr: expect.stringContaining(`error[${code}]`),
    });
    expect(fs.readFileSync(path("a.md"))).toEqual(bytes(text));
    expect(fs.readdirSync(cwd)).toEqual(["a.md"]);
  });
});

describe("the file keeps", () => {
  test.each([
    ...[utf8, utf16le, utf16be].flatMap((encode) =>
      ["", "\ufeff"].map((mark) => [
        encode(`${mark}é 1\r\nk v`),
        "€",
        encode(`${mark}é 1\r\nk €`),
        [],
      ]),
    ),
    [bytes("\xe9 1\nk v"), "€", bytes("\xe9 1\nk \x80"), ["--encoding", "windows-1252"]],
    [bytes("\x93\xfa 1\nk v"), "本", bytes("\x93\xfa 1\nk \x96\x7b"), ["--encoding", "shift_jis"]],
    // Each of these characters has two codes. Old text keeps its own, and new text gets the standard's.
    ...[
      ["big5", "十", "\xa4\x51", "\xa2\xcc"],
      ["shift_jis", "髙", "\xfb\xfc", "\xee\xe0"],
      ["shift_jis", "≒", "\x81\xe0", "\x87\x90"],
      ["gb18030", "€", "\xa2\xe3", "\x80"],
    ].map(([encoding, character, standard, other]) => [
      bytes(`${standard} 1\r\n${other}x 2\nk v`),
      character,
      bytes(`${standard} 1\r\n${other}x 2\nk ${standard}`),
      ["--encoding", encoding],
    ]),
  ])("its encoding (%#)", async (before, value, after, flags) => {
    const { run, path } = folderWith({ "a.md": before });
    expect(await run(["set", "a.md", "k", value, ...flags])).toEqual(printed(""));
    expect(fs.readFileSync(path("a.md"))).toEqual(after);
  });

  test("its mode, its owner, and the link to it", async () => {
    const { run, path, read } = folderWith({ "a.md": "k 1" });
    if (process.getuid() === 0) fs.chownSync(path("a.md"), 1234, 5678);
    fs.chmodSync(path("a.md"), 0o660);
    fs.symlinkSync("a.md", path("link.md"));
    const { mode, uid, gid } = fs.statSync(path("a.md"));
    expect(await run(["set", "link.md", "k", "2"])).toEqual(printed(""));
    expect([read("a.md"), fs.readlinkSync(path("link.md"))]).toEqual(["k 2", "a.md"]);
    expect(fs.statSync(path("a.md"))).toMatchObject({ mode, uid, gid });
  });

  test("its very inode, if nothing changes", async () => {
    const { run, path } = folderWith({ "a.md": "k 1\n" });
    const { ino, mtimeMs } = fs.statSync(path("a.md"));
    for (const args of [
      ["set", "a.md", "k", "1"],
      ["fmt", "a.md"],
    ]) {
      expect(await run(args)).toEqual(printed(""));
      expect(fs.statSync(path("a.md"))).toMatchObject({ ino, mtimeMs });
    }
  });
});

describe("no file is lost", () => {
  test("to many writers at once", async () => {
    const { start, read } = folderWith({ "a.md": "" });
    const keys = [...(THOROUGH ? "abcdefghijkl" : "abcd")];
    const exits = await Promise.all(
      keys.map((key) => once(start(["set", "a.md", key, "v"]), "exit")),
    );
    expect(exits).toEqual(keys.map(() => [0, null]));
    expect([...toFlatMap(read("a.md")).keys()].sort()).toEqual(keys);
  });

  /** Runs `set`, which gets `signal` halfway through the write or just after another step. */
  function signalled(signal, step) {
    const folder = folderWith({
      "a.md": "k old\n",
      "trap.cjs": `
        const fs = require("node:fs"), real = fs.${step};
        fs.${step} = (first, second) => {
          real(first, "${step}" === "writeFileSync" ? second.subarray(0, 3) : second);
          process.kill(process.pid, "${signal}");
        };`,
    });
    const { status } = folder.runTrapped(["set", "a.md", "k", "new"]);
    expect(status).toBeNull();
    return folder;
  }

  test.each([
    ["writeFileSync", "k old\n"],
    ["fsyncSync", "k old\n"],
    ["renameSync", "k new\n"],
  ])("to a kill at %s", (step, text) => {
    expect(signalled("SIGKILL", step).read("a.md")).toBe(text);
  });

  /** The command waits four seconds for a lock. On this clock, that takes a hundredth as long. */
  function hurryTheClock() {
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, "now").mockImplementation(() => 100 * now());
    onTestFinished(() => clock.mockRestore());
  }

  test("the lock of a killed writer is refused with how to clear it", async () => {
    if (!THOROUGH) hurryTheClock();
    const { run, read, path } = signalled("SIGKILL", "fsyncSync");
    const args = ["set", "a.md", "k", "next"];
    expect(await run(args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`delete ${path("a.md.lock")}`),
    });
    fs.rmSync(path("a.md.lock"));
    expect([await run(args), read("a.md")]).toEqual([printed(""), "k next\n"]);
  });

  test("Ctrl-C leaves no lock", () => {
    const { read, path } = signalled("SIGINT", "fchmodSync");
    expect([read("a.md"), fs.existsSync(path("a.md.lock"))]).toEqual(["k new\n", false]);
  });

  test("to a failed write", () => {
    const text = `k ${"v".repeat(100_000)}\n`;
    const { shell, read, cwd } = folderWith({ "a.md": text });
    expect(shell("ulimit -f 8; hc set a.md j v")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot write the file: file too large"),
    });
    expect([read("a.md"), fs.readdirSync(cwd)]).toEqual([text, ["a.md"]]);
  });
});

describe("fmt", () => {
  const files = { "bad.md": "## A", "tidy.md": "k v\n", "untidy.md": " k  v" };

  test("goes on past an invalid file", async () => {
    const { run, read } = folderWith(files);
    expect(await run(["fmt", ...Object.keys(files)])).toMatchObject({ status: 1, stdout: "" });
    expect(Object.keys(files).map(read)).toEqual(["## A", "k v\n", "k v\n"]);
  });

  test("--check lists and changes nothing", async () => {
    const { run, read } = folderWith(files);
    expect(await run(["fmt", "--check", "tidy.md"])).toEqual(printed(""));
    expect(await run(["fmt", "--check", "untidy.md", "tidy.md"])).toEqual({
      ...printed("untidy.md\n"),
      status: 1,
    });
    expect(read("untidy.md")).toBe(files["untidy.md"]);
  });

  test.each([" k  v", "k v\n"])("filters %j", async (text) => {
    expect(await folderWith().run(["fmt", "-"], text)).toEqual(printed("k v\n"));
  });
});

describe("from-json", () => {
  const convert = (json) => folderWith().run(["from-json", "-"], json);

  test("keeps order and every digit", async () => {
    const json = String.raw`{"b": 12345678901234567890123, "2": {"f": -0.10e+400, "e": {}},
      "1": true, "__proto__": "\"\\\u00e9"}`;
    expect(await convert(`\ufeff${json}`)).toEqual(
      printed('b 12345678901234567890123\n1 true\n__proto__ "\\é\n\n# 2\n\nf -0.10e+400\n\n## e\n'),
    );
  });

  test.each(['{"a": 1,\n"a": 2}', '{"a:b": 1, "//": 0,\n"a": {"b": 2}}'])(
    "names both places of the duplicate in %j",
    async (json) => {
      const { status, stderr } = await convert(json);
      expect([status, stderr.match(/^error/gm)]).toEqual([1, ["error"]]);
      expect(stderr).toMatch(/<stdin>:2:[^]*first set here/);
    },
  );

  test("writes null and arrays, and keeps comments", async () => {
    const json = `// top
      { /* a --> b */ "n": null, // same line
        "list": [1.50, /* inner */ "x"], "none": [],
        "objects": [{ "a": 1, /* trailing */ }, []],
        // last
      }`;
    expect(await convert(json)).toEqual(
      printed(
        "<!-- top -->\n\n<!-- a -- > b -->\n<!-- same line -->\nn null\n<!-- inner -->\nlist\n```list\n1.50\nx\n```\nnone\n```list\n```\n\n" +
          "# objects\n<!-- last -->\n\n1\n```list\n```\n\n## 0\n\n<!-- trailing -->\na 1\n",
      ),
    );
  });

  test("fences an empty string, which would read as true beside its key", async () => {
    expect(await convert('{"a": ""}')).toEqual(printed("a\n```\n```\n"));
  });

  test("writes a name that draws a warning", async () => {
    expect(await convert('{"//": "a"}')).toEqual(printed("// a\n"));
  });

  test("reports every name that it cannot write, each at its line", async () => {
    const { stderr } = await convert('{\n"a b": 1,\n"ok": {\n"#c": 2},\n"d #": {}}');
    expect(stderr.match(/<stdin>:.*/g)).toEqual(["<stdin>:2:1", "<stdin>:4:1", "<stdin>:5:1"]);
  });

  test.each([
    ["[1]", "not an object"],
    ['{"a": ["\\r"]}', 'cannot write "a:0": the value holds a CR'],
    [`{"a":${"[".repeat(100_000)}`, "maxDepth"],
    ['{"a": 1, "a": 2}', "used twice"],
    ['{"a": "\\ud800"}', "surrogate"],
    ['{"a b": 1}', "the key would not read back"],
    ["1", "not an object"],
    ['{"a":'.repeat(300), "maxDepth"],
    ...[
      "",
      "{",
      '{"a" 1}',
      '{"a": 01}',
      '{"a": 1,,}',
      '{"a": 1 /* ',
      '{"a": "\\x"}',
      '{"a": "\\',
      "{} x",
    ].map((json) => [json, "invalid-json"]),
  ])("refuses %j", async (json, message) => {
    expect(await convert(json)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

test("set --create says so if the file's folder is missing", async () => {
  expect(await folderWith().run(["set", "--create", "gone/a.md", "k", "v"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot write the file"),
  });
});
