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
  ["<<<<<<< a\nx\n=======\nz\n>>>>>>> c\n", "x\n", "z\n", "x\nz\n"],
  ["<!-- a--> k --> j", "<!-- a-->\nk --> j", "<!-- a k -- > j -->"],
  ["<!-- a\n\nk", "<!-- a -->\n\nk", "<!-- a\n\nk\n-->"],
  ["k\n  ~~~\n  v", "k\n  ~~~\n  v\n  ~~~"],
  ["k\nj\nk\n```\n```\n---", "j\nk\n```\n```\n---", "k\nj\n\n---"],
  // Keys
  ["export=1", "export 1"],
  ["export a  b=1", "a-b 1", "export\n```\na  b=1\n```"],
  ["a:b:=1", "a:b 1"],
  ["it's=1", "it's 1"],
  ["*=1", "*\n```\n1\n```"],
  ["*:\n```\n```", "*\n```\n```"],
  ['"a": 1,'],
  ["--:"],
  ["a=b:\n```\n```"],
  ["k=\n```\n```", "k\n```\n```"],
  ["k::\n```\n```"],
  ["--:\n```\n```"],
  ["[a]\n```\n```"],
  ['-- ""', '<!-- "" -->'],
  // Values
  ["k: |\n  text"],
  ["k: >-\n  text"],
  ["k=1\n- a", "k 1\n- a"],
  ["k: a|\n  j 1", "k a|\n  j 1"],
  ['k="a\nb" ', "k\n```\na\nb\n```"],
  ['--="a\nb"', '-- "a\nb"'],
  ['k="a" b\nj "c"', 'k "a" b\nj "c"'],
  ['k="null" <!-- why -->', "<!-- why -->\nk\n```\nnull\n```"],
  ['k="a" <!-- b; c -->', "<!-- b; c -->\nk a"],
  ["a::=1", "a 1"],
  ['k="a" b#c', 'k "a" b#c'],
  ['k="a" <!-- why -->', "<!-- why -->\nk a"],
  ["k=a <!-- why -->", "<!-- why -->\nk a"],
  ["k=it's\nj=it's", "k it's\nj=it's"],
  ['k="a\nb" c', 'k "a\nb" c'],
  ['k="a\rb\\"c"', 'k\r```\ra\rb"c\r```'],
  ["k\n// a", "k\n<!-- a -->"],
  ["/// a", "<!-- a -->"],
  [";; a", "<!-- a -->"],
  [";", "<!-- -->"],
  ['k="a" ## b', "<!-- b -->\nk a"],
  ["PORT=3000 #web", "<!-- web -->\nPORT 3000", "PORT 3000 #web"],
  ["COLOR= #f00", "COLOR #f00"],
  // Lists
  ["k\n- a\n  - b"],
  ["k\n- a\n  b c"],
  ["k v\n- a"],
  ["  j 1\nk\n- a", "  j 1\nk\n```list\na\n```"],
  ["# A\n- 'a # b'", "# A\n0\n```\na # b\n```"],
  ["k\n- ' a'"],
  ["a:b\n- c", "a:b\n```list\nc\n```"],
  ["--:\n- a"],
  ["# A\n- ''", "# A\n0\n```\n```"],
  // Headers
  ["[ a ]", "# a"],
  ["[]"],
  ["[a #]"],
  ["#a b\n##c d\n## E", "#a b {#a-b}\n##c d\n## E", "<!-- a b -->\n##c d\n## E"],
  ["# A\n# See This Too", "# A\n<!-- See This Too -->", "# A\n# See This Too {#see-this-too}"],
  ["# A\n[b:]", "# A\n# b: {#b}"],
  ["# A\n\n[b:]", "# A\n\n# b:"],
  ["k\n[b:]", "k\n# b:"],
  ["# A {#b c} {#d}"],
  ["#\n## A"],
  ["#A b\n# {#a}", "<!-- A b -->\n# {#a}", "#A b {#a-b}\n# {#a}"],
  ["#My Web Server", "# My Web Server", "<!-- My Web Server -->"],
  ["#Web Server 2", "<!-- Web Server 2 -->", "#Web Server 2 {#web-server-2}"],
  ["#old Web Server", "<!-- old Web Server -->", "#old Web Server {#old-web-server}"],
  [
    "# A\n# This is it.\n## B",
    "# A\n<!-- This is it. -->\n## B",
    "# A\n# This is it. {#this-is-it}\n## B",
  ],
  [
    "# This is it.\nk\n#\n## B",
    "# This is it. {#this-is-it}\nk\n#\n## B",
    "<!-- This is it. -->\nk\n#\n## B",
  ],
  ["# A\n### B\n## C\n### D", "# A\n## B\n## C\n### D"],
  ["\n---\nA\n---", "\n---\nA\n===", "\n---\nA\n\n---"],
  ["A\r\n=\r\na\r\nb\r\n--", "A\r\n=\r\na\r\nb\r\n\r\n--", "A\r\n=\r\na\r\n\r\nb\r\n--"],
  ["# A\nk #\n--", "# A\nk #\n\n--"],
  ["# A\n# A {#a}\nk"],
  ["# A\n# A\nk\n## B"],
  ["# A\n### B\n# C\n### D", "# A\n## B\n# C\n### D"],
  ["# A\n### B\n## C\n#### D", "# A\n## B\n## C\n#### D"],
  ["# A\r\n# B\r\n# A\r\na\r\nb", "# A\r\n\r\na\r\nb\r\n\r\n# B\r\n"],
  [
    "---\ra\r<!-- b -->\rc\r---",
    "<!-- a\r<! -- b -- >\rc -->",
    "---\ra\r<!-- b -->\rc\r===",
    "---\ra\r<!-- b -->\rc\r\r---",
  ],
  ["# A\n# B\n# A\r\n\r\na\nb\n# C", "# A\n\na\nb\n\n# B\n\n# C"],
])("a diagnostic offers a fix for each thing that may have been meant: %j", (text, ...results) => {
  const fixes = fixesFor(found(text)[0], text);
  expect(fixes.map((fix) => apply(text, fix))).toEqual(results);
  // A menu must tell them apart.
  expect(new Set(fixes.map(({ title }) => title).filter(Boolean)).size).toBe(fixes.length);
});

test.each([
  ["a=1\nb=2", "a=1\nb 2"],
  ["# A\n## B\n# C\n# A\n## B\n##d e\n### F", "# A\n## B\n# C\n# A\n## B\n<!-- d e -->\n### F"],
  ["k\n- a\n- b", "k\n```list\na\nb\n```"],
  ["[a]\n[b:]", "[a]\n# b: {#b}"],
  ['K="--- A\nYQ==\n--- B"', "K\n```\n--- A\nYQ==\n--- B\n```"],
  ["#\n\n#\n#\n#a b", "#\n\n\n\n<!-- a b -->"],
  [
    "<<<<<<<\na\n=======\n>>>>>>>\n<<<<<<<\nb\n=======\n>>>>>>>\n",
    "<<<<<<<\na\n=======\n>>>>>>>\nb\n",
  ],
])("the last diagnostic of %j has a fix of its own", (text, result) => {
  const diagnostic = found(text).at(-1);
  expect(apply(text, fixesFor(diagnostic, text)[0])).toBe(result);
});

test.each([
  ["# A\n#### B", /level 2$/],
  ["## A\n### B", /level 1, .*subsections/],
  ['k "a"', /quotes$/],
  ['k "a" # b', /quotes.*comment/],
  ["k a # b", /^Move the comment/],
  ["k:\n```\n```", /":"/],
])("the title of the fix of %j says what it does", (text, title) => {
  expect(fixesFor(found(text)[0], text)[0].title).toMatch(title);
});

test("a diagnostic of another text has no fix", () => {
  expect(fixesFor(found("k = v")[0], "k v")).toEqual([]);
});

test("a diagnostic of the whole text has no fix", () => {
  const options = { recover: true, limits: { maxLength: 1 } };
  expect(fixesFor(parse("k = v", options).diagnostics[0], "k = v", options)).toEqual([]);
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
      "/*",
      "*/",
      "<!— n",
      "n —>",
      "\u200b# B",
      "l\u200b = m\u200b",
      "o： “p” // n",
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

  /** The new text, and each line of the report as its label, its line, and what it does to keys. */
  async function fix(text) {
    const { stdout, stderr } = await folderWith().run(["check", "--fix", "-"], text);
    const remarks = [...stderr.matchAll(/^(fixed|skipped|note)\S* \S+:(\d+): (.*)/gm)];
    const effectIn = (message) => /renames \w+ keys?|moves \d+ \w+/.exec(message) ?? [];
    return [
      stdout,
      remarks.map(([, label, line, message]) => [label, line, ...effectIn(message)].join(" ")),
    ];
  }

  test.each([
    ["k = v\nj v", "k v\nj v", "fixed 1"],
    [
      "k = 80 # a\nj = # b\ni 1",
      "<!-- a -->\nk 80\n<!-- b -->\nj\n```\n```\ni 1",
      "fixed 1",
      "fixed 2",
    ],
    ["[x::1]\n[a::z]\nk 1", "# x::1\n# a::z\nk 1", "fixed 1", "fixed 2 moves 1 entry"],
    [
      "k = 1\n#\n#\n#a b\n#\n#\n#c d",
      "k 1\n\n\n<!-- a b -->\n\n\n<!-- c d -->",
      "fixed 1",
      "fixed 4",
      "fixed 7",
    ],
    ["a=1\nb: 2\nc 3", "a 1\nb 2\nc 3", "fixed 1 renames the key", "fixed 2 renames the key"],
    [
      "# A\n- a\n- b\n# B\n- c",
      "# A\n0 a\n1 b\n# B\n0 c",
      "fixed 2 renames 2 keys",
      "fixed 5 renames the key",
      "note 1",
    ],
    ["# A\n[b]\nc 1\nd 2\n# E\nf 3", "# A\n# b\nc 1\nd 2\n# E\nf 3", "fixed 2 moves 2 entries"],
    ["# A\n## B <!-- n -->\nk 1", "# A\n<!-- n -->\n## B\nk 1", "fixed 2 moves 1 entry"],
    ["#a b\n#\n#c d\nk 1", "<!-- a b -->\n\n<!-- c d -->\nk 1", "fixed 1", "fixed 3 moves 1 entry"],
    ["a = 1\n# B\n  b = 2\n  c 3", "a 1\n# B\n  b 2\n  c 3", "fixed 1", "fixed 3"],
    ["a:b 1\n  c = 2", "a:b 1\n  c 2", "fixed 2"],
    ["k = $home\nj v", "k $home\nj v", "fixed 1", "note 1"],
    ['k = "a"  # b\\"%%\nj v', '<!-- b\\"%% -->\nk a\nj v', "fixed 1"],
    ["k a <!-- b -->", "<!-- b -->\nk a", "fixed 1"],
    ["k 'a\\n'", "k a\\n", "fixed 1"],
    [
      'k "80"\nj = null\ni = 80',
      "k 80\nj null\ni 80",
      "fixed 1",
      "note 1",
      "fixed 2",
      "note 2",
      "fixed 3",
    ],
    ["k = it's\nj v", "k it's\nj v", "fixed 1"],
    ["k\n- a#b\n- 'c #d'", "k\n```list\na#b\nc #d\n```", "fixed 2"],
    [
      "#a b\n#\n#\n#c d\nk 1",
      "<!-- a b -->\n\n\n<!-- c d -->\nk 1",
      "fixed 1",
      "fixed 4 moves 1 entry",
    ],
    ["# A\n#a b\n## B\nk 1", "# A\n<!-- a b -->\n## B\nk 1", "fixed 2 moves 1 entry"],
    [
      "k = 1\nj\n```\n<<<<<<<\n=======\n>>>>>>>\n```",
      "k 1\nj\n```\n<<<<<<<\n=======\n>>>>>>>\n```",
      "fixed 1",
    ],
    // An error that was there before stops no fix, and a new one stops only the fix that brings it.
    [
      "; a long note\nk = 1\n## A\nj = 2",
      "<!-- a long note -->\nk 1\n## A\nj 2",
      "fixed 1",
      "fixed 2",
      "fixed 4",
    ],
    [
      "k = 1\n#a b\n##c d\n### E",
      "k 1\n#a b {#a-b}\n##c d {#c-d}\n### E",
      "fixed 1",
      "fixed 3",
      "fixed 2",
    ],
    ["k=1\nj = 2\nk 3", "k=1\nj 2\nk 3", "fixed 2", "skipped 1"],
    ["k 1\n#a b\nj = 2\nk 3", "k 1\n#a b\nj 2\nk 3", "fixed 3", "skipped 2"],
    ["i = 0\nA=1\nj = 2\n# A\nk 3", "i 0\nA=1\nj 2\n# A\nk 3", "fixed 1", "fixed 3", "skipped 2"],
    ["i = 0\nA 1\n[A]\nk 3", "i 0\nA 1\n[A]\nk 3", "fixed 1", "skipped 3"],
  ])("makes %j into %j, and reports it", async (text, result, ...report) => {
    expect(await fix(text)).toEqual([result, report]);
  });

  test.each([
    ["  host: a\nport 80", "skipped 1"],
    ['k "a\\nb"', "skipped 1"],
    ['k="a%%\nb"\nport 80', "skipped 1"],
    ["k a --> <!-- b -->", "skipped 1"],
    ["k\n- 'a%%'", "skipped 2"],
    ["k\n- a #b", "skipped 2"],
    ["host a -->", "skipped 1"],
    ["k = a -->\nport 80", "skipped 1"],
    ["k = a\n  b c", "skipped 1"],
    ["k=a\n  b c", "skipped 1"],
    ["[::1]\n[fe80::1.2.3.4]\nport 80", "skipped 1", "skipped 2"],
    ["# A\n## B\n[c]\nport 80", "skipped 3"],
    ["k = 1\n<<<<<<< a\nx 1\n=======\ny 2\n>>>>>>> b\n"],
  ])("leaves %j alone", async (text, ...report) => {
    expect(await fix(text)).toEqual([text, report]);
  });

  test.each([
    ...["{{ a }}", "{% a %}", "%env(A)%", "%name%", "$HOME", "%(a)s"].map((value) => [value, true]),
    ...["{a}", "a%20b%20c", "%C3%A9", "%ab1%20", "5$"].map((value) => [value, false]),
  ])("notes that %s is not expanded: %s", async (value, isNoted) => {
    const [, report] = await fix(`k = ${value}\nport 80`);
    expect(report).toEqual(isNoted ? ["fixed 1", "note 1"] : ["fixed 1"]);
  });

  test("knows a .env file that has an invisible character", () => {
    const { text } = fixText("\u200b# Note\nPORT=80\n", resolveOptions());
    expect(text).toBe("<!-- Note -->\nPORT 80\n");
  });

  test("skips a fix that would make a key too long", async () => {
    const long = `[${"a".repeat(4092)}]\nport 80`;
    expect(await fix(long)).toEqual([long, ["skipped 1"]]);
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

test("fixesFor names an argument of the wrong type", () => {
  expect(() => fixesFor(null, "k")).toThrow(TypeError);
  expect(() => fixesFor(null, "k")).toThrow(/^diagnostic must be/);
  expect(() => fixesFor(found("k = v")[0], null)).toThrow(/^text must be/);
});
