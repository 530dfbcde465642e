import { expect, test } from "vitest";
import { parse, removeKey, toFlatMap } from "../../../src/index.js";
import { failure, summary } from "../../support/diagnostics.js";

const found = (text, options = {}) => parse(text, { ...options, recover: true }).diagnostics;

test.each([
  ["k a\0\0\n<!--\0-->", "invalid-character 1:4-1:5", "invalid-character 2:5-2:6"],
  [" <!-- a", "unclosed-comment 1:2-1:6"],
  ["<!--\n--> a b \nk\nk", "text-after-comment 2:5-2:8", "duplicate-key 4:1-4:2 3:1-3:2"],
  ["k\n<!---->\n~~~~\n~~~~", "stray-fence 3:1-3:5"],
  ["k\n ````x\n```", "unclosed-fence 2:2-2:6"],
  ["```", "stray-fence 1:1-1:4", "unclosed-fence 1:1-1:4"],
  ["a\nb\n --", "level-skipped 2:1-3:4", "ambiguous-underline 3:2-3:4"],
  ["# A\n### B", "level-skipped 2:1-2:6 1:1-1:4"],
  ["key 1\n key\n```\n```", "duplicate-key 2:2-2:5 1:1-1:4"],
  ["# a:b\nk\n# a\n## b\nk", "duplicate-key 5:1-5:2 2:1-2:2"],
  [`${[..."abcdefghijklmnopqrstuvwxyz"].join("\n")}\nb`, "duplicate-key 27:1-27:2 2:1-2:2"],
  // After the sixteenth, a section's keys are kept in another way.
  ...["p", "q", "r"].map((key) => {
    const line = key.charCodeAt(0) - 96;
    return [
      [..."abcdefghijklmnopqr", key].join("\n"),
      `duplicate-key 19:1-19:2 ${line}:1-${line}:2`,
    ];
  }),
  ["# A {#id}\n# B <#id>", "duplicate-anchor 2:7-2:9 1:7-1:9"],
  [
    "# A\n## B\n# A\n## B",
    "duplicate-section 3:1-3:4 1:1-1:4",
    "duplicate-section 4:1-4:5 2:1-2:5",
  ],
  ["# A\n# A\n# A", "duplicate-section 2:1-2:4 1:1-1:4", "duplicate-section 3:1-3:4 1:1-1:4"],
  ["# {#a}", "empty-title 1:1-1:7"],
  ["# A <#b c>", "malformed-anchor 1:5-1:11"],
  ["# A\n## B\nk v\n-", "suspicious-underline 3:1-4:2"],
  ["k = v", "foreign-syntax 1:3-1:4"],
  ["k=v", "foreign-syntax 1:2-1:3"],
  ["k: v", "foreign-syntax 1:2-1:3"],
  ["k:\n```\n```", "foreign-syntax 1:2-1:3"],
  ["[a b]", "foreign-syntax 1:1-1:6"],
  ["[a];b\n[c] # d", "foreign-syntax 1:1-1:6", "foreign-syntax 2:1-2:8"],
  [";a\n//b", "foreign-syntax 1:1-1:3", "foreign-syntax 2:1-2:4"],
  ["- a\n* b", "foreign-syntax 1:1-1:2", "foreign-syntax 2:1-2:2"],
  ["k # note", "foreign-syntax 1:3-1:9"],
  ["k v <!-- n -->", "foreign-syntax 1:5-1:15"],
  ["# A <!-- n -->", "foreign-syntax 1:5-1:15"],
  ['password "abc"', "foreign-syntax 1:10-1:15"],
  ["export A=b", "foreign-syntax 1:9-1:10"],
  ["[a]\n# b\nc d = e", "foreign-syntax 1:1-1:4"],
  ["host a -->", "foreign-syntax 1:8-1:11"],
  ["debug -->", "foreign-syntax 1:7-1:10"],
  ["k a<!--b-->c-->", "foreign-syntax 1:13-1:16"],
  ["k =", "foreign-syntax 1:3-1:4"],
  ["export PATH_2=b", "foreign-syntax 1:14-1:15"],
  ["k 'a'", "foreign-syntax 1:3-1:6"],
  ['k "a \\" b"', "foreign-syntax 1:3-1:11"],
  ['k "C:\\"', "foreign-syntax 1:3-1:8"],
  ['k "a\\""', "foreign-syntax 1:3-1:8"],
  ["[a]\n```\n```", "foreign-syntax 1:1-1:4"],
  ["# <!-- n -->", "foreign-syntax 1:3-1:13"],
  ["# {#a b}", "malformed-anchor 1:3-1:9"],
  ["# TODO {#a b}", "malformed-anchor 1:8-1:14"],
  ["# {#a=b c}", "malformed-anchor 1:3-1:11"],
  ["# TODO <!-- n -->", "foreign-syntax 1:8-1:18"],
  ["# A\n#\n#", "empty-title 2:1-2:2", "duplicate-section 3:1-3:2 2:1-2:2", "empty-title 3:1-3:2"],
  ["<!-- a\nport 80\n<!-- b -->", "suspicious-comment 3:1-3:5 1:1-1:5"],
  [
    "k\n <!-- a\r\t <!-- b\r\n<!-->",
    "suspicious-comment 3:3-3:7 2:2-2:6",
    "suspicious-comment 4:1-4:5 3:3-3:7",
  ],
  ["<!-- a\n<!-- b", "unclosed-comment 1:1-1:5"],
  ["# A\ra \rb\r==", "ambiguous-underline 4:1-4:3"],
  ["# db\n#Note:", "suspicious-header 2:1-2:7"],
  ["#db\n#done.", "suspicious-header 2:1-2:7"],
  ["# db\n# max 5", "suspicious-header 2:1-2:8"],
  ["# Server\n#host old\nport 9000", "suspicious-header 2:1-2:10"],
  ["# db\n# raised for sale\npool 50", "suspicious-header 2:1-2:18"],
  ["[a]\nb = 1\n# C\nd 1\ne f = g", "foreign-syntax 1:1-1:4", "foreign-syntax 2:3-2:4"],
  ["# db\n#debug", "suspicious-header 2:1-2:7"],
  ["# db\n# pool 5", "suspicious-header 2:1-2:9"],
  ...[
    "#a=b",
    "# TODO",
    "# port = 80",
    "# This is the port",
    "# Listen everywhere.",
    "# This setting matters",
    "# Nobody needs this",
    "# debug true",
    "#-----",
    "#Port 22",
    "# Raised after last winter's outage",
    "# Set It Up.",
    "# listen on Linux",
    "# root /var/www",
    "# include conf/extra",
  ].map((line) => [line, `suspicious-header 1:1-1:${line.length + 1}`]),
  [
    "port 80\n\n<<<<<<< HEAD\nttl 5\n\n=======\nhost m\n>>>>>>> topic",
    "merge-conflict 3:1-3:13 8:1-8:14",
  ],
  [
    "a\n<<<<<<< a\nk 1\n||||||| b\nk 0\n=======\nk 2\n>>>>>>> c\na",
    "merge-conflict 2:1-2:10 8:1-8:10",
    "duplicate-key 9:1-9:2 1:1-1:2",
  ],
  [
    "<<<<<<< a\nA\n========\nk\nk\n=======\n>>>>>>> b",
    "merge-conflict 1:1-1:10 7:1-7:10",
    "duplicate-key 5:1-5:2 4:1-4:2",
  ],
  ["k\n```\n<<<<<<<\na\n```\n=======\nb\n```\n>>>>>>>", "merge-conflict 3:1-3:8 9:1-9:8"],
  ["<<<<<<<\n~~~\n=======\n>>>>>>>\n~~~", "merge-conflict 1:1-1:8 4:1-4:8", "stray-fence 2:1-2:4"],
  ["<<<<<<<\n=======\n>>>>>>>\nTitle\n=======", "merge-conflict 1:1-1:8 3:1-3:8"],
])(
  "a slip draws its diagnostics, each with a range, a message and a hint: %j",
  (text, ...expected) => {
    expect(found(text).map(summary)).toEqual(expected);
    for (const { message, hint } of found(text)) expect(message && hint).toBeTruthy();
  },
);

test.each([
  ["k\n````", "a line of 4 or more backticks"],
  ["k\n~~~", "a line of 3 or more tildes"],
  ["<!-- a", 'end it with "-->"'],
  ["# A\n### B", "a level 3 header follows a level 1 header"],
  ["# A\n### B", "give it 2 hashes, or add the missing level above"],
  ["# A\n#### B", "give it 2 hashes, or add the missing levels above"],
  ["A\n---", 'underline it with "="'],
  ["---\nA\n---", "remove it, or put it in <!--"],
  ["# A\n# A", 'the section "A" is opened again'],
  ["A\n=\nA\n=", "this section is opened again"],
  [Buffer.from([0xe9]), "not valid UTF-8"],
])("the wording fits %j: %s", (source, words) => {
  const [{ message, hint }] = found(source);
  expect(`${message} ${hint}`).toContain(words);
});

test.each([
  "colors #f00 #0f0\nlang C# or F#\nurl http://h/?a=b#c\nsum =A1\nlist [a, b]\n-v 1\n*.js on",
  "k\n```\n= a # b\n```",
  "k a --> b\nj <p><!--c-->\nq\n```\na -->\n```",
  "A\n=\nB\n-",
  "#Server\nk\n## read replica\nk\n# Terms of Use\nk\n# example.com\nk\n# Настройки базы данных\nk\n# 設定\nk\n# Paramètres de la base de données\nk",
  "# Web\n# Mail Server\n\n# Settings for production\n# This is a comment. {#a}",
  "k 'a' or 'b'\nj \"\nq a = b",
  "<<<<<<< a\n\n>>>>>>> b",
  "<!--\n<<<<<<< a\n=======\n>>>>>>> b\n-->",
  "# A\n## C\n# B\n## C",
  "<!-- a <!-- b\nc <!-- d -->",
  "a] ;\n=a <b>\n*\nk a#b= c\nexport a/b=#c",
  'k "a" b\\"\nj xa"#x\nq "#a',
  "# db\n## pool size\nk\n\n# A\n# b.c",
  "#db\n#debug\nk\n#cache",
  "# Web Servers.\nk\n# Is It\nk\n# see it\nk\n# Rules, and more\nk\n# Turn it\nk\n# Log level true\nk",
  "# Four little words here",
  "# My TODO\nk\n# A note: B\nk\n# A---B\nk\n# A\u3002B\nk\n# debug true story\nk\n# db on",
  "# db\n# Web  Servers.\n# Salt and Pepper\n# Is It",
  `# ${"A".repeat(400)}=`,
  "[a] b\nc] #d\nk a <!-- b",
  "k <<<<<<< a\n\n=======\n>>>>>>> b",
  "# A\nk\n\nB\n=",
  "Title\n=======\n<!-- <<<<<<< -->",
])("%j gets no warning", (text) => {
  expect(found(text)).toEqual([]);
});

test.each([
  "k hunter2\nk hunter2",
  "k=hunter2\nk=hunter2",
  "#password:hunter2\n#password:hunter2",
  "k hunter2\n---\n\nk hunter2\n---",
  "# A\nk hunter2 {#\n---",
  "k = hunter2\nj hunter2 # x\n<!-- --> hunter2\n```hunter2",
])("no diagnostic of %j quotes the value", (text) => {
  expect(found(text)).not.toEqual([]);
  expect(JSON.stringify(found(text))).not.toContain("hunter2");
});

test("recovery hangs a header under the nearest one of a lower level", () => {
  const { children } = parse("# A\n#### B\n### C\n### D\nx\ny\n===\nk", { recover: true });
  expect(children.map(({ path }) => path.join("/")).join(" ")).toBe("A A/B A/C A/D A/D y y");
});

test("the separator decides what is a duplicate, for a document too", () => {
  const text = "a.b 1\n# a\nb 2";
  const options = { separator: "." };
  expect([...toFlatMap(text).keys()]).toEqual(["a.b", "a:b"]);
  expect(failure(() => toFlatMap(parse(text), options)).diagnostics).toEqual(found(text, options));
  expect(found("# a\n:k\n# a:\nk", { separator: "::" }).map(summary)).toEqual([
    "duplicate-key 4:1-4:2 2:1-2:3",
  ]);
});

test("the first hundred of each severity are kept, and the last says how many follow", () => {
  const all = found("a: \0\n".repeat(150));
  const [errors, warnings] = ["error", "warning"].map((s) => all.filter((d) => d.severity === s));
  expect([errors.length, warnings.length]).toEqual([100, 100]);
  expect(errors.at(-1)).toMatchObject({ omitted: 199, position: { start: { line: 51 } } });
  expect(warnings.at(-1)).toMatchObject({ omitted: 50, position: { start: { line: 100 } } });
  expect(all.filter((d) => d.omitted)).toHaveLength(2);
});

test("warnings are heard once, before errors are thrown, and the listener may read too", () => {
  const heard = [];
  const onWarning = (warning) => heard.push([warning.code, toFlatMap("x y").get("x")]);
  expect(failure(() => toFlatMap("a = 1\na 2", { onWarning })).diagnostics).toHaveLength(1);
  expect(heard).toEqual([["foreign-syntax", "y"]]);
});

test("a conflict within a fence is a value, with a warning", () => {
  const value = "<<<<<<< a\n=======\n>>>>>>> b";
  const { children, diagnostics } = parse(`k\n~~~\n${value}\n~~~`);
  expect([children[0].value, ...diagnostics.map(summary)]).toEqual([
    value,
    "merge-conflict 3:1-3:10 5:1-5:10",
  ]);
  expect(toFlatMap(`k\n~~~\n${value}\n~~~`).get("k")).toBe(value);
});

test.each([
  ["---\ntitle Guide\n---\n# A", /^front matter/],
  ["\ufeff---\ntitle Guide\n---", /^front matter/],
  ["title Guide\n---", /^the first header/],
  ["k\n\n---\ntitle Guide\n---", /^the first header/],
  ["---\n## A", /^the first header/],
])("only dashes that start the file open front matter: %j", (text, message) => {
  expect(found(text)).toMatchObject([
    { code: "level-skipped", message: expect.stringMatching(message) },
  ]);
});

test.each([
  ["# A\n### B", "level 1"],
  ["# A {#a}\n# B {#a}", "first used here"],
  ["# A\n# A", "first opened here"],
  ["<<<<<<<\n=======\n>>>>>>>", "it ends here"],
  ["<!--\n<!-- -->", "this one is still open"],
])("the other place of %j is labelled", (text, message) => {
  expect(found(text)[0].related).toMatchObject([{ message }]);
});

test.each([
  ["k\n~~~\n~~~\n<!-- -->\n<<<<<<<\n=======\n>>>>>>>\n<!-- -->", "error"],
  ["k\n~~~\n<<<<<<<\n~~~\n=======\n>>>>>>>\nj\n~~~\n~~~", "error"],
  ["<!-- -->\n<!--\n<<<<<<<\n=======\n-->\nk\n~~~\n>>>>>>>\n~~~", "warning"],
])("a conflict may be meant only if both its ends are in blocks: %j", (text, severity) => {
  expect(found(text)).toMatchObject([{ code: "merge-conflict", severity }]);
});

test("a diagnostic has no field that JSON would drop", () => {
  const diagnostics = [
    ...found("k\nk\n## A"),
    ...found("k", { limits: { maxLength: 0 } }),
    ...failure(() => removeKey("", "k")).diagnostics,
  ];
  expect(diagnostics).toStrictEqual(JSON.parse(JSON.stringify(diagnostics)));
  expect(Object.keys(diagnostics[1])).not.toContain("related");
});

test("warnings and errors come in file order", () => {
  expect(found("a: 1\n## B\nc: 1").map(({ severity }) => severity)).toEqual([
    "warning",
    "error",
    "warning",
  ]);
});

test.each([
  ["# a\nk\n# b\nk\n# a\nk", "a:k"],
  ["k=v\nk=v", "k=…"],
  ["=v\n=v", "=…"],
  ...["pw:", "pass:", "key2:", "a:pw:"].map((name) => [`${name}x\n${name}x`, `${name}…`]),
  ["http://x\nhttp://x", "http:…"],
  ...["pw:", "compat:x", "path:x", "tokenizer:x", "authors:x"].map((key) => [
    `${key}\n${key}`,
    key,
  ]),
  [`${"k".repeat(120)}\n`.repeat(2), "k".repeat(120)],
])("a duplicate in %j is named", (text, name) => {
  const { message } = found(text).find(({ code }) => code === "duplicate-key");
  expect(message).toBe(`"${name}" is set twice`);
});

test.each(["k=", "="])("a key that is asked for is quoted only up to its %j", (start) => {
  expect(() => removeKey("", `${start}hunter2`)).toThrow(`there is no key "${start}…"`);
});

test("a stray fence is no node, and what cannot be read is an empty document", () => {
  expect(parse("~~~\n~~~", { recover: true }).children).toEqual([]);
  const start = { line: 1, column: 1, offset: 0 };
  expect(parse(Buffer.from([0xe9]), { recover: true })).toMatchObject({
    type: "document",
    position: { start, end: start },
  });
});
