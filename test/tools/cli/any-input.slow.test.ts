// Huge and hostile files, with the default limits and a 2 GB heap. Anything quadratic would take
// hours at these sizes, and so could never pass.
import { expect, test } from "vitest";
import { CLI, folderWith } from "../../support/command.js";

const MILLION = 1_000_000;
const MI = 2 ** 20;
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");
const nested = (depth) => lines(depth, (i) => `${"#".repeat(i + 1)} a`);
const longKeys = (count) => `# ${"t".repeat(4089)}\n${lines(count, (i) => 100_000 + i)}`;

/** Runs a command on `text`, drops its results, and gives its status and its first diagnostic. */
function outcome(text, command, ...args) {
  const script = `"$NODE" --max-old-space-size=2048 "$@" >/dev/null`;
  const words = ["-c", script, "sh", CLI, command, "f.md", ...args];
  const { status, stderr } = folderWith({ "f.md": text }).exec("sh", words);
  expect(stderr.length).toBeLessThan(100_000);
  return `${status} ${stderr.split("\n")[0]}`;
}

const READ = /^0 ($|warning)/;

test.each([
  ["spaces in a title", () => `# a${" ".repeat(8 * MI)}b`, READ],
  ["hashes in a title", () => `# a${" #".repeat(4 * MI)} b`, READ],
  ["anchors begun in a title", () => `# a${" {#".repeat(3 * MI)}`, READ],
  ["anchors in an underlined title", () => `a${" { #a }".repeat(MI)} b\n=`, READ],
  ["spaces in a value", () => `k <a${" ".repeat(8 * MI)}b${" ".repeat(8 * MI)}`, READ],
  ["comments begun in a value", () => `k ${"a<!--".repeat(MI)}-->`, READ],
  ["blank lines below a key", () => `k${"\n ".repeat(MILLION)}j`, READ],
  ["unclosed comments", () => "<!--\n".repeat(MILLION), /^1 error\[unclosed-comment/],
  ["unclosed fences", () => `k\n${"```x\n".repeat(MILLION)}`, /^1 error\[unclosed-fence/],
  ["stray fences", () => "```\n".repeat(MILLION), /^1 error\[stray-fence/],
  ["duplicates", () => "k v\n".repeat(MILLION), /^1 error\[duplicate-key/],
  [
    "conflicts begun",
    () => lines(MILLION, (i) => `<<<<<<<${i} a\n<<<<<<< ${i}`),
    /^1 error\[duplicate-key/,
  ],
  [
    "conflicts",
    () => "<<<<<<< a\n=======\n>>>>>>> b\n".repeat(MILLION / 2),
    /^1 error\[merge-conflict/,
  ],
  ["escaped quotes in a value", () => `k "${'\\"'.repeat(4 * MI)}`, READ],
  ["reopened sections", () => "# A\n".repeat(MILLION), READ],
  ["NULs", () => "\0\0\0\n".repeat(MILLION), /^1 error\[invalid-character/],
  ["a bad last byte", () => Buffer.alloc(32 * MI, "a").fill(0xff, 32 * MI - 1), /invalid-encoding/],
  [
    "long titles that differ late",
    () => lines(1500, (i) => `# ${"t".repeat(17e3)}${1e4 + i}`),
    READ,
  ],
  [
    "long anchors that differ late",
    () => lines(1500, (i) => `# ${i} {#${"a".repeat(17e3)}${1e4 + i}}`),
    READ,
  ],
  [
    "a long title over keys",
    () => `# ${"t".repeat(4000)}\n${lines(MILLION, (i) => i)}`,
    /maxTotalKeyLength/,
  ],
  ["maxLength", () => `k ${"v".repeat(64 * MI - 2)}`, READ],
  ["maxLength + 1", () => `k ${"v".repeat(64 * MI - 1)}`, /^1 .*maxLength/],
  ["maxLines", () => lines(2 * MILLION, (i) => `k${i} v`), READ],
  ["maxLines + 1", () => "\n".repeat(2 * MILLION + 1), /^1 .*maxLines/],
  ["maxDepth", () => nested(256), READ],
  ["maxDepth + 1", () => nested(257), /^1 .*maxDepth/],
  ["maxKeyLength", () => "k".repeat(4096), READ],
  ["maxKeyLength + 1", () => "k".repeat(4097), /^1 .*maxKeyLength/],
  ["maxTotalKeyLength", () => longKeys(65_536), READ],
  ["maxTotalKeyLength + 1", () => `k\n${longKeys(65_536)}`, /^1 .*maxTotalKeyLength/],
])("%s", (_name, make, expected) => {
  const text = make();
  expect(outcome(text, "outline")).toMatch(expected);
  expect(outcome(text, "flat")).toMatch(expected);
});

test.each([
  ["headers", () => "# A\n".repeat(MILLION), READ],
  ["hashes in a title", () => `# a${" #".repeat(4 * MI)} b`, READ],
  ["list items", () => "- a\nb\n".repeat(MILLION / 2), READ],
  ["front matter begun", () => `---\n${"a | b\n".repeat(MILLION)}`, READ],
  ["digits", () => "1".repeat(8 * MI), READ],
  ["unclosed comments", () => "<!--\n".repeat(MILLION), /^1 error\[unclosed-comment/],
  ["unclosed fences", () => "```x\n".repeat(MILLION), /^1 error\[unclosed-fence/],
])("free text of %s", (_name, make, expected) => {
  expect(outcome(make(), "outline", "--free-text")).toMatch(expected);
});

test.each([
  ["keys", () => lines(2 * MILLION, (i) => `k${i} v`), READ],
  ["sections", () => lines(2 * MILLION, (i) => `# s${i}`), READ],
  [
    "conflicts",
    () => lines(MILLION, (i) => `k${i}`) + lines(MILLION, (i) => `# k${i}`),
    /key-conflict/,
  ],
  ["long titles", () => lines(3000, (i) => `# ${"t".repeat(17e3)}${1e4 + i}`), /^1 .*maxKeyLength/],
])("nesting the most %s", (_name, make, expected) => {
  expect(outcome(make(), "to-json")).toMatch(expected);
});

test("editing a file of nearly the most lines", () => {
  const text = lines(2 * MILLION - 1, (i) => `k${i}  v`);
  expect(outcome(text, "set", "added", "v")).toMatch(READ);
  expect(outcome(text, "fmt")).toMatch(READ);
});

test.each([
  ["assignments", () => `[s]\n${lines(200_000, (i) => `# c\n#\nk${i} = "v" ; n`)}`],
  ["bullets", () => `k\n${"- a\n".repeat(200_000)}`],
  ["titles that need anchors", () => lines(200_000, (i) => `[It is so.]\nk${i}=v`)],
])("fixing many %s", (_name, make) => {
  expect(outcome(make(), "check", "--fix")).toMatch(READ);
});

test("the nearest of a million keys", () => {
  const text = `# ${"a".repeat(100)}\n${lines(MILLION, (i) => `key${i}`)}`;
  expect(outcome(text, "get", `${"a".repeat(100)}:kye123456`)).toMatch(/^1 error\[not-found/);
});

test.each([
  ["huge", () => "t".repeat(8 * MI)],
  ["much punctuated", () => "é-".repeat(2000)],
])("the nearest of the sections below a %s title", (_name, title) => {
  const text = `# ${title()}\n${lines(100_000, (i) => `## ${i}`)}`;
  expect(outcome(text, "set", "new:key", "v")).toMatch(READ);
});

test("a tree whose JSON would repeat a long title without end is refused", () => {
  const text = `# ${"t".repeat(8 * MI)}\n${lines(100_000, (i) => `## ${i}`)}`;
  expect(outcome(text, "ast")).toMatch(/^1 .*too long to print/);
});

test("a value of nothing but characters to escape is printed", () => {
  expect(outcome(`k ${"\x7f".repeat(64 * MI - 2)}`, "flat")).toMatch(READ);
});

test.each(["yes 'k v' | hc flat -", "hc flat /dev/zero"])("endless input: %s", (script) => {
  expect(folderWith().shell(script)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("maxLength"),
  });
});
