import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { folderWith, printed } from "../../support/command.js";

const UNFORMATTED = "k   v\n";

/** A folder of files that `fmt --check` lists. No shell stands between `run` and the command. */
function folderOf(...paths: string[]) {
  const folder = folderWith();
  for (const path of paths) {
    mkdirSync(dirname(folder.path(path)), { recursive: true });
    writeFileSync(folder.path(path), UNFORMATTED);
  }
  const listed = async (...operands: string[]) => {
    const { stdout, stderr } = await folder.run(["fmt", "--check", ...operands]);
    expect(stderr).toBe("");
    return stdout.trimEnd().split("\n");
  };
  return { ...folder, listed };
}

const TREE = [
  ...["b.md", "a.md", "Z.md", "ab.md", "😀.md", "a.MD", "amd", ".hidden.md", "folder.md/x.txt"],
  ...["conf/c.md", "conf/deep/d.md", "app/[id] (1)/e.md", ".git/f.md", "node_modules/p/g.md"],
];
const TOP = ["Z.md", "a.md", "ab.md", "b.md", "😀.md"];

test.each([
  ["* matches files but no folder or hidden file, sorted by code unit", "*.md", TOP],
  ["? matches one character", "?.md", ["Z.md", "a.md", "b.md", "😀.md"]],
  ["a leading dot matches hidden files", ".*.md", [".hidden.md"]],
  ["* stays in its folder", "conf/*.md", ["conf/c.md"]],
  ["* can stand for a folder", "*/c.md", ["conf/c.md"]],
  ["** stands for any number of folders", "conf/**/*.md", ["conf/c.md", "conf/deep/d.md"]],
  ["a final ** matches every file below", "conf/**", ["conf/c.md", "conf/deep/d.md"]],
  [
    "** skips hidden folders and node_modules",
    "**/?.md",
    ["Z.md", "a.md", "app/[id] (1)/e.md", "b.md", "conf/c.md", "conf/deep/d.md", "😀.md"],
  ],
  ["a folder that ** skips can be named", "node_modules/**/*.md", ["node_modules/p/g.md"]],
  ["one pattern gives a file once", "**/**/d.md", ["conf/deep/d.md"]],
  ["brackets are ordinary characters", "app/[id] (?)/*.md", ["app/[id] (1)/e.md"]],
  ["a path keeps its spelling", "./conf/../conf/*.md", ["./conf/../conf/c.md"]],
])("%s", async (_rule, pattern, files) => {
  expect(await folderOf(...TREE).listed(pattern)).toEqual(files);
});

test("a pattern can be absolute", async () => {
  const { listed, path } = folderOf("a.md");
  expect(await listed(path("*.md"))).toEqual([path("a.md")]);
});

test("a file that has the pattern's name is taken alone", async () => {
  expect(await folderOf("*.md", "a.md").listed("*.md")).toEqual(["*.md"]);
});

test("the matches take the pattern's place among the operands", async () => {
  const { listed } = folderOf("z.txt", "b.md", "a.md", "a.txt");
  expect(await listed("z.txt", "*.md", "a.txt")).toEqual(["z.txt", "a.md", "b.md", "a.txt"]);
});

test("a match is never taken for a flag or for standard input", async () => {
  const { listed } = folderOf("-", "--in-place", "<stdin>");
  expect(await listed("*")).toEqual(["./-", "--in-place", "./<stdin>"]);
});

test("a link to a file matches, and ** follows no link to a folder", async () => {
  const { listed, path } = folderOf("conf/a.md");
  symlinkSync("conf/a.md", path("link.md"));
  symlinkSync("..", path("conf/up"));
  expect(await listed("**/*.md")).toEqual(["conf/a.md", "link.md"]);
});

test("a broken link that matches is an unreadable file", async () => {
  const { run, path } = folderOf("a.md");
  symlinkSync("gone", path("link.md"));
  const { status, stdout } = await run(["check", "--format", "json", "*.md"]);
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject([{ code: "unreadable-file", filename: "link.md" }]);
});

test.each(["*.conf", "gone/*.md", "a.md/*", "*/"])(
  "%s matches nothing, which is an error",
  async (pattern) => {
    const { status, stdout, stderr } = await folderOf("a.md", "conf/b.md").run([
      "check",
      "--format",
      "json",
      pattern,
    ]);
    expect([status, stderr]).toEqual([2, `error: no file matches the pattern "${pattern}"\n`]);
    expect(JSON.parse(stdout)).toMatchObject([{ code: "unreadable-file", filename: pattern }]);
  },
);

test("a folder that cannot be searched stops the command before it edits", async () => {
  const { run, path, read } = folderOf("a.md");
  symlinkSync("loop", path("loop"));
  const { status, stderr } = await run(["fmt", "a.md", "loop/*.md"]);
  expect([status, read("a.md")]).toEqual([2, UNFORMATTED]);
  expect(stderr).toMatch(/^error: cannot search "loop\/": /);
});

test("fmt edits every match", async () => {
  const { run, read } = folderOf("a.md", "b.md", "c.txt");
  expect(await run(["fmt", "*.md"])).toEqual(printed(""));
  expect(["a.md", "b.md", "c.txt"].map(read)).toEqual(["k v\n", "k v\n", UNFORMATTED]);
});

test("explain lays the matches over each other in sorted order", async () => {
  const { run } = folderWith({ "20-local.md": "port 2\n", "10-base.md": "port 1\n" });
  expect(await run(["explain", "*.md"])).toEqual(
    printed('port = "2"  (20-local.md:1)\n  overrides "1"  (10-base.md:1)\n'),
  );
});

test("a command that takes one file expands nothing", async () => {
  const { run, read } = folderOf("a.md");
  expect((await run(["set", "*.md", "k", "w"])).status).toBe(2);
  expect(await run(["set", "a.md", "k", "*.md"])).toEqual(printed(""));
  expect(read("a.md")).toBe("k   *.md\n");
});
