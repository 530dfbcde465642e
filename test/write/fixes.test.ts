import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits, fixesFor, parse } from "../../src/index.js";
import { resolveOptions } from "../../src/core/source/options.js";
import { fixText } from "../../src/tools/convert/fix-text.js";
import { fixAll } from "../../src/write/fixes/fix-all.js";
import { anyText } from "../properties/arbitraries.js";
import { folderWith } from "../support/command.js";
import { search } from "../support/thorough.js";

const found = (text) => parse(text, { recover: true }).diagnostics;
const apply = (text, { edits }) => applyEdits(text, edits);

test.each([
  ["k = v", "k v", "k\n```\n= v\n```"],
  [
    'export K="a \\"b\\"\\n" # why',
    '<!-- why -->\nK\n```\na "b"\n\n```',
    'export\n```\nK="a \\"b\\"\\n" # why\n```',
  ],
  ['K="a\r\nb"\r\n', "K\r\n```\r\na\r\nb\r\n```\r\n"],
  ['K="a\nb" # why', "<!-- why -->\nK\n```\na\nb\n```"],
  ["k='a\\nb\\\\'", "k a\\nb\\\\"],
  ['k="null"', "k\n```\nnull\n```"],
  ['k "" # why', "<!-- why -->\nk\n```\n```", 'k\n```\n"" # why\n```'],
  ["k: v ; why", "<!-- why -->\nk v"],
  ["k:\n```\n```", "k\n```\n```"],
  ["k:\n  nested v"],
  ["k =\n  nested", "k\n```\n=\n```\n  nested"],
  ["k=", "k\n```\n```"],
  ["k: # why", "<!-- why -->\nk\n```\n```"],
  ['k ""', "k\n```\n```", 'k\n```\n""\n```'],
  ["flag # why", "<!-- why -->\nflag", "flag\n```\n# why\n```"],
  ["host a -->", "host a", "<!-- host a -->", "host\n```\na -->\n```"],
  ["k\n- a\n- ''"],
  ['k "C:\\new\\"', "k C:\\new\\", 'k\n```\n"C:\\new\\"\n```'],
  [" k a # b", " <!-- b -->\n k a", " k\n ```\n a # b\n ```"],
  ["[a b] ; why", "# a b\n<!-- why -->"],
  ["[This is all.]", "# This is all. {#this-is-all}"],
  ["[[a]]"],
  ["; a --> b", "<!-- a -- > b -->"],
  ["hosts\n* a, b\n* 'c'", "hosts\n```list\na, b\nc\n```"],
  ["hosts:\n  - a", "hosts\n```list\na\n```"],
  ["# Hosts\n- a", "# Hosts\n0 a"],
  ["# A <!-- n -->", "<!-- n -->\n# A"],
  ["#host old\n#\nk", "<!-- host old -->\n\nk", "#host old {#host-old}\n#\nk"],
  ["#Web Server", "# Web Server", "<!-- Web Server -->"],
  ["# This is all.\n## A", "# This is all. {#this-is-all}\n## A", "<!-- This is all. -->\n## A"],
  ["# A\n#### B", "# A\n## B"],
  ["# A\n### B\n#### b\n### C\n## D\n### E", "# A\n## B\n### b\n## C\n## D\n### E"],
  ["# A\n#### B\n### C\n##### D\n# E", "# A\n## B\n## C\n### D\n# E"],
  ["### A\n\nB\n--\n### C", "# A\n\nB\n==\n## C"],
  ["A\n--", "A\n==", "A\n\n--"],
  ["A\n--\n### a\n## B", "A\n==\n## a\n# B", "A\n\n--\n### a\n## B"],
  [
    "<!-- a \r\nport 80\r\n <!-- b -->",
    "<!-- a --> \r\nport 80\r\n <!-- b -->",
    "<!-- a \r\nport 80 -->\r\n <!-- b -->",
  ],
  ["<!-- a\n\n<!-- b -->", "<!-- a -->\n\n<!-- b -->"],
  ["<!--\nport 80\n<!-- b -->", "<!--\nport 80 -->\n<!-- b -->"],
  [
    "---\ntitle Guide\n---",
    "<!-- title Guide -->",
    "---\ntitle Guide\n===",
    "---\ntitle Guide\n\n---",
  ],
  ["a\nb\n=", "a\n\nb\n=", "a\nb\n\n="],
  ["# A\nk v\n-", "# A\nk v\n\n-", "# A\n## k v"],
  ["k 1\nk 2\n", "k 2\n", "k 1\n"],
  ["# A {#a}\n# B < #a >", "# A {#a}\n# B < #a-2 >", "# A {#a}\n# B"],
  ["# A\na\n# B\n# A\nb", "# A\na\n\nb\n\n# B\n"],
  ["#\nk", "k"],
  ["# A {#b c}", "# A {#b-c}"],
  ["<!-- a --> k", "<!-- a -->\nk", "<!-- a k -->"],
  ["<!--\r\nold 1\r\n\r\nk", "<!--\r\nold 1 -->\r\n\r\nk", "<!--\r\nold 1\r\n\r\nk\r\n-->"],
  ["<!-- a\nb\n \nk", "<!-- a -->\nb\n \nk", "<!-- a\nb -->\n \nk", "<!-- a\nb\n \nk\n-->"],
  ["<!--\n\nk", "<!--\n\nk\n-->"],
  ["<!--", "<!-- -->"],
  ["<!-- a\nk\n", "<!-- a -->\nk\n", "<!-- a\nk\n-->\n"],
  ["k\n~~~\nv\n", "k\n~~~\nv\n~~~\n"],
  ["k a\0b\0", "k ab"],
  ["<<<<<<< a\nx\n||||||| b\ny\n=======\nz\n>>>>>>> c\n", "x\n", "z\n", "x\nz\n"],
])("a diagnostic offers a fix for each thing that may have been meant: %j", (text, ...results) => {
  expect(fixesFor(found(text)[0], text).map((fix) => apply(text, fix))).toEqual(results);
});

test("a diagnostic of another text has no fix", () => {
  expect(fixesFor(found("k = v")[0], "k v")).toEqual([]);
});

describe("on any text", () => {
  const line = fc.constantFrom(
    ...[
      "a = 1",
      "b=",
      'c="x"',
      "d: 'y' # z",
      "e:",
      "- i",
      "a 2",
      "a=3",
      "s 4",
      "v w -->",
      "  * j",
      "[s]",
      "[t u] ; v",
      "; n",
      "// n",
      "f g = h",
      'q="',
      'r"',
    ],
    ...[
      "#x y",
      "# A",
      "# A",
      "## B",
      "### C",
      "#",
      "# D {#d}",
      "# E {#e e}",
      "# It is so.",
      "# F <!-- n -->",
      "k v # n",
    ],
    ...[
      "",
      "k",
      "---",
      "===",
      "```",
      "<!-- c",
      "<!-- c --> t",
      "<<<<<<< a",
      "=======",
      ">>>>>>> b",
    ],
  );
  const texts = fc.oneof(
    anyText,
    fc
      .tuple(fc.array(line, { maxLength: 8 }), fc.constantFrom("\n", "\r\n"))
      .map(([lines, ending]) => lines.join(ending)),
  );
  const settings = search(4000);

  test("a fix removes its diagnostic", () => {
    let fixes = 0;
    const property = fc.property(texts, (text) => {
      for (const diagnostic of found(text)) {
        for (const fix of fixesFor(diagnostic, text)) {
          const { offset } = diagnostic.position.start;
          const ends = fix.edits.flatMap(({ position: { start, end } }) => [
            start.offset,
            end.offset,
          ]);
          expect(ends).toEqual(ends.toSorted((a, b) => a - b));
          // Where the place is now: moved by the edits above it, or anywhere in the one that held it.
          const above = fix.edits.filter(({ position }) => position.end.offset <= offset);
          const holder = fix.edits.find(
            ({ position: { start, end } }) => start.offset <= offset && offset < end.offset,
          );
          const first =
            (holder?.position.start.offset ?? offset) +
            apply(text, { edits: above }).length -
            text.length;
          const last = first + (holder ? holder.text.length : 1);
          const isSame = ({ message, position: { start } }) =>
            message === diagnostic.message && first <= start.offset && start.offset < last;
          const left = found(apply(text, fix));
          const count = (list) => list.filter(({ code }) => code === diagnostic.code).length;
          expect(left.some(isSame) && count(left) >= count(found(text)), fix.title).toBe(false);
          fixes++;
        }
      }
    });
    fc.assert(property, settings);
    expect(fixes).toBeGreaterThan(settings.numRuns / 2);
  });

  test("fixing adds no error", () => {
    const errors = (text) => found(text).filter(({ severity }) => severity === "error");
    let skips = 0;
    const property = fc.property(texts, (text) => {
      const result = fixAll(text, resolveOptions());
      const before = errors(text).map(({ code }) => code);
      for (const { code } of errors(result.text)) {
        expect(before).toContain(code);
        before.splice(before.indexOf(code), 1);
      }
      if (result.report.some(({ message }) => message.includes("it would"))) skips++;
    });
    fc.assert(property, settings);
    expect(skips).toBeGreaterThan(settings.numRuns / 400);
  });

  test("fixing twice changes nothing", () => {
    const fix = (text) => fixAll(text, resolveOptions());
    fc.assert(
      fc.property(texts, (text) => void expect(fix(fix(text).text).text).toBe(fix(text).text)),
      settings,
    );
  });
});

describe("check --fix", () => {
  test("skips only the fixes that add an error, however many there are", async () => {
    const lines = (line) => Array.from({ length: 250 }, (_, i) => line(i)).join("");
    const { run, read } = folderWith({ "a.md": lines((i) => `k${i} = v\nk${i}=w\n`) });
    const { status, stderr } = await run(["check", "--fix", "a.md", "--format", "json"]);
    expect([status, read("a.md")]).toEqual([0, lines((i) => `k${i} v\nk${i}=w\n`)]);
    expect([stderr.match(/^fixed/gm).length, stderr.match(/^skipped/gm).length]).toEqual([
      250, 250,
    ]);
  });

  test("works in a file that has errors, and reports them", async () => {
    const { run, read } = folderWith({ "a.md": "k = 1\nk = 2\n" });
    const { status, stdout } = await run(["check", "--fix", "a.md", "--format", "json"]);
    expect([status, JSON.parse(stdout).map(({ code }) => code)]).toEqual([1, ["duplicate-key"]]);
    expect(read("a.md")).toBe("k 1\nk 2\n");
  });

  test.each(["# hosts\n- 'null'", 'hosts:\n- "null"'])(
    "the string in %j is not made null",
    (text) => {
      expect(fixText(text, resolveOptions()).text).toBe(text);
    },
  );

  describe.each(["?", "?\nport 80", "[db]\n?"])("in %j", (around) => {
    const fixed = (line) => fixText(around.replace("?", line), resolveOptions()).text;

    test.each([
      ...["A=b #c", "A=#f00", "E=x ; y", "A=a;b", 'D="p\\\\q"', 'A="{\\"a\\":1}"', 'A="a\\nb"'],
      ...["A=a\\:b", "A=C:\\temp\\", "A='it\\'s'", "A=`x`", 'A="a" or "b"', "A=100%%", 'A="x"#c'],
    ])("programs disagree on %s, so it is left alone", (line) => {
      expect(fixed(line).split("\n")).toContain(line);
    });

    test.each([
      ["A=b # c", "A b"],
      ['A="b;#c"', "A b;#c"],
      ["A=C:\\new", "A C:\\new"],
      ["A='a\\nb\\\\c'", "A a\\nb\\\\c"],
    ])("%s becomes %s", (line, result) => {
      expect(fixed(line).split("\n")).toContain(result);
    });
  });

  test("is a filter for standard input", async () => {
    expect(await folderWith().run(["check", "--fix", "-"], "k = v\n")).toMatchObject({
      status: 0,
      stdout: "k v\n",
    });
  });
});

test("a merge conflict with two lines that could part its sides has no fix", () => {
  const text = "<<<<<<< a\nTitle\n=======\nx\n=======\ny\n>>>>>>> b\n";
  expect(found(text)[0].code).toBe("merge-conflict");
  expect(fixesFor(found(text)[0], text)).toEqual([]);
});

test("fixesFor refuses what is no diagnostic", () => {
  expect(() => fixesFor(null, "k")).toThrow(TypeError);
});
