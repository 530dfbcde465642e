import { describe, expect, test } from "vitest";
import {
  applyEdits,
  removeKey,
  removeSection,
  renameKey,
  renameSection,
  setValue,
  toFlatMap,
} from "../../src/index.js";
import { failure } from "../support/diagnostics.js";

describe("setValue", () => {
  test.each([
    ["alignment", "\ufeff  k   old \r\nj", "new", "\ufeff  k   new \r\nj"],
    ["an empty value", "k\n", "v", "k v\n"],
    ["to an empty value", "k  v\n", "", "k\n"],
    ["markup in a value", "k v", "#<!-- ```", "k #<!-- ```"],
    ["a value that would draw a warning", "k v", "a # b", "k\n```\na # b\n```"],
    ["outer whitespace", "k v", " v", "k\n```\n v\n```"],
    ["several lines", " k v\r\n", "a\n\n```", " k\r\n ````\r\n a\r\n\r\n ```\r\n ````\r\n"],
    ["a fence", "k\n\n~~~ pem\nold\n ~~~~\n---", "v", "k\n\n~~~ pem\nv\n ~~~~\n---"],
    ["a fence that must grow", "k\n~~~x\n~~~", "~~~", "k\n~~~~x\n~~~\n~~~~"],
    ["an indented fence that must grow", "k\n ```\n ```", "```", "k\n ````\n ```\n ````"],
    ["nothing, if the value is the same", 'k "a"', '"a"', 'k "a"'],
  ])("replaces: %s", (_name, text, value, result) => {
    expect(setValue(text, "k", value)).toBe(result);
  });

  test.each([
    ["", "k", "k v\n"],
    ["", "A:B:k", "# A\n\n## B\n\nk v\n"],
    ["a 1", "k", "a 1\nk v"],
    ["# A\n  a 1\n<!---->\n## B\n", "A:k", "# A\n  a 1\n  k v\n<!---->\n## B\n"],
    ["# A\na\n# B\n# A\nb\n# A\n", "A:k", "# A\na\n# B\n# A\nb\nk v\n# A\n"],
    ["# A\n\n## B\n", "A:k", "# A\n\nk v\n\n## B\n"],
    ["\ufeff<!-- A -->\n# A\n", "k", "\ufeffk v\n\n<!-- A -->\n# A\n"],
    ["<!-- top -->\n\n# A\n", "k", "<!-- top -->\n\nk v\n\n# A\n"],
    ["a\n```\n```\n---\n", "k", "a\n```\n```\nk v\n\n---\n"],
    ["# A\nB\n---\nb\n", "A:k", "# A\nk v\n\nB\n---\nb\n"],
    ["# A\na\n## B\n\n<!---->\n# C\n", "A:N:k", "# A\na\n## B\n\n## N\nk v\n\n<!---->\n# C\n"],
    ["# A\r\n\r\na", "B:k", "# A\r\n\r\na\r\n\r\n# B\r\n\r\nk v"],
    ["# a:b\nx 1\n", "a:b:x", "# a:b\nx v\n"],
    ["# a:b\nx 1\n", "a:b:k", "# a:b\nx 1\nk v\n"],
    ["", ["a:b", "c:d"], "# a:b\n\nc:d v\n"],
    ["", "---", "--- v\n"],
    ["", "*", "*\n```\nv\n```\n"],
    ["  a 1\n", "k", "  a 1\n  k v\n"],
    [
      "a 1\n<!-- b -->\nb\n# A\nx\n# B\n# C\n",
      "B:k",
      "a 1\n<!-- b -->\nb\n# A\nx\n# B\nk v\n# C\n",
    ],
    ["a\nb\n\n# A\n# B\n\nx\n# C\n# D\n", "C:k", "a\nb\n\n# A\n# B\n\nx\n# C\n\nk v\n\n# D\n"],
    ["# A\nx\n# B\n", "A:N:k", "# A\nx\n\n## N\nk v\n\n# B\n"],
    ["# A\nx 1\n", ["A", "k"], "# A\nx 1\nk v\n"],
    ["# A\nx 1\n# B\n## A\n", "A:k", "# A\nx 1\nk v\n# B\n## A\n"],
    ["# a:b\nx 1\n# a\n## b\n", "a:b:k", "# a:b\nx 1\nk v\n# a\n## b\n"],
  ])("in %j, sets %j", (text, key, result) => {
    expect(setValue(text, key, "v")).toBe(result);
  });

  test.each([
    ...["", "a b", "#a", "<!--", "```", "a\nb", "a\0", "A:"].map((key) => [key, "v"]),
    ...[" A", "A #", "A {#a}", "A\n# B", "#"].map((title) => [[title, "k"], "v"]),
    ["---", ""],
    ["k", "a\rb"],
    ["k", "a\0b"],
    [["x", "y"], "v"],
  ])("cannot write %j as %j", (key, value) => {
    expect(failure(() => setValue("x:y 1\n", key, value)).code).toBe("unrepresentable");
  });

  test("takes options, and writes nothing that they would refuse to read", () => {
    expect(setValue("# A\nk 1", "A.k", "2", { separator: "." })).toBe("# A\nk 2");
    expect(failure(() => setValue("a", "b", "", { limits: { maxLines: 1 } })).code).toBe(
      "limit-exceeded",
    );
    expect(failure(() => setValue("", "a:".repeat(1e5) + "k", "")).code).toBe("limit-exceeded");
  });
});

test.each([
  ["<!-- a -->\n  k v \n<!-- b -->\n", "<!-- a -->\n<!-- b -->\n"],
  ["\ufeffk\n\n```\nv\n```\nj\n", "\ufeffj\n"],
  ["j\r\nk v", "j"],
  ["j\nk\n```\n```\n---\n", "j\n\n---\n"],
  ["j\rk\n\n---", "j\r\r\n---"],
  ["i\rk\rj", "i\rj"],
  ["i\n\nk\n\nj", "i\n\n\nj"],
  ["i\n```\n```\nk\n```\n```\n---", "i\n```\n```\n---"],
  ["<!-- a -->\nk\n```\n```\n---", "<!-- a -->\n---"],
])("removeKey from %j", (text, result) => {
  expect(removeKey(text, "k")).toBe(result);
});

test.each([
  ["# Db\nk v\n#Cache", "# Db\n\n#Cache"],
  ["# Db\nk v\n# Cache", "# Db\n# Cache"],
  ["# Db\nk v\n# 이것은 서버의 설정입니다.", "# Db\n\n# 이것은 서버의 설정입니다."],
  ["# Db\nk v\n# This is it.", "# Db\n# This is it."],
])("removeKey from %j leaves no header that reads like a comment", (text, result) => {
  expect(removeKey(text, "Db:k")).toBe(result);
});

test.each([
  ["a\n\n# A\n<!-- x -->\nk\n## B\nk\n\n<!-- C -->\n# C\n", "a\n\n<!-- C -->\n# C\n"],
  ["# A\nk\n# B\n## A\n# A\n# A\nj\n# C", "# B\n## A\n# C"],
  ["a\n\n# A\nk\n", "a\n"],
  ["a\n# A\nB\n===\n", "a\n\nB\n===\n"],
  ["a\n# A\n# A\nB\n===\n", "a\n\nB\n===\n"],
  ["# A\n# B\n# A\n# A\nC\n===\n", "# B\nC\n===\n"],
  ["# B\nb\n# A\n# C\nc\n# A\n# A\nD\n===\n", "# B\nb\n# C\nc\n\nD\n===\n"],
])("removeSection from %j", (text, result) => {
  expect(removeSection(text, "A")).toBe(result);
});

/** `c` stands for a comment. */
const commented = (text) => text.replace(/\bc\b/g, "<!-- c -->");

test.each([
  ["# A\nx 1\nc\n\n# B", "A:y", "# A\nx 1\nc\n\ny v\n\n# B"],
  ["x 1\nc\n---", "y", "x 1\nc\n\ny v\n\n---"],
  ["# A\nc\n\n# B\nx 1", "A:y", "# A\nc\n\ny v\n\n# B\nx 1"],
  ["c\n\n# B\nx 1", "y", "c\n\ny v\n\n# B\nx 1"],
  ["<!-- header-config -->\n\n# B\nx 1", "y", "<!-- header-config -->\ny v\n\n# B\nx 1"],
  ["c\n# B\nx 1\n", "y", "y v\nc\n# B\nx 1\n"],
  ["x 1\n\nc\n", "A:y", "x 1\n\n# A\n\ny v\n\nc\n"],
])("in %j, the new %j takes over no comment", (text, key, result) => {
  expect(setValue(commented(text), key, "v")).toBe(commented(result));
});

test.each([
  [removeKey, "c\nk on\nport 80", "port 80"],
  [removeKey, "a\n\nc\nk\n\nb\n", "a\n\nb\n"],
  [removeKey, "a\nk\nc\n\nb\n", "a\n\nb\n"],
  [removeKey, "a\r\n\r\nc\r\nk\r\nc\r\n", "a\r\n"],
  [removeKey, "k\nc\nb", "c\nb"],
  [removeKey, "<!-- header-config -->\nc\nk\nb", "<!-- header-config -->\nb"],
  [removeKey, "k\n\nc\n\n# B", "c\n# B"],
  [removeSection, "a\n\nc\n\n# k\nb\nc\n\nc\n# B\n\nc\n# k\n", "a\n\nc\n# B\n"],
  [removeSection, "# a\n\nx 1\n\nc\nc\n\n# k\n", "# a\n\nx 1\n"],
  [removeSection, "c\n\n# k\n\n# B", "c\n\n# B"],
])("%o with comments, from %j", (remove, text, result) => {
  expect(remove(commented(text), "k", { comments: true })).toBe(commented(result));
  expect(() => remove(commented(text), "k", { comments: 1 })).toThrow(/^options.comments must/);
});

test.each([
  [renameKey, "A:B:k", "A:B:j", "# A\n## B\nj v"],
  [renameKey, ["A", "B", "k"], "A:B:A:B:j", "# A\n## B\nA:B:j v"],
  [renameKey, "A:B:k", "B:j", "# A\n## B\nB:j v"],
  [renameKey, "A.B.k", "A.B.j", "# A\n## B\nj v", { separator: "." }],
  [renameSection, "A:B", "A:C", "# A\n## C\nk v"],
  [renameSection, "A", "A:C", "# A:C\n## B\nk v"],
])("%o of %j to %j leaves out the parent's path", (rename, key, name, result, options) => {
  expect(rename("# A\n## B\nk v", key, name, options)).toBe(result);
});

test.each([
  ["Warning:", ["Warning:"]],
  ["A:Warning:", ["A", "Warning:"]],
  ["Note: this:k", ["Note: this", "k"]],
  ["color:#f00", ["color:#f00"]],
])("the refusal of %j names the separator, and an array that works", (key, parts) => {
  const [{ message, hint }] = failure(() => setValue("# A\n", key, "x")).diagnostics;
  expect(message).toContain('split at the separator ":"');
  expect(JSON.parse(/\[.*]/.exec(hint)[0])).toEqual(parts);
  expect(toFlatMap(setValue("# A\n", parts, "x")).get(key)).toBe("x");
});

test.each([
  [removeKey, "Ame\u0301lie 1", "Am\xe9lie", '"Am\\u00e9lie"', '"Ame\\u0301lie"'],
  [removeKey, "# \u1112\u1161\u11ab\nk", "\ud55c:k", '"\\ud55c:k"', '"\\u1112\\u1161\\u11ab:k"'],
  [removeSection, "# Web\xa0Server", "Web Server", '"Web Server"', '"Web\\u00a0Server"'],
])(
  "%o in %j shows how a name differs from one that looks the same",
  (remove, text, name, ...shown) => {
    expect(failure(() => remove(text, name)).diagnostics).toMatchObject([
      { message: expect.stringContaining(shown[0]), hint: expect.stringContaining(shown[1]) },
    ]);
  },
);

describe("renameSection", () => {
  test.each([
    ["#  A ## <#a>\n# B\n## A\n\nA\n===\n", "A", "N n", "#  N n ## <#a>\n# B\n## A\n\nN n\n===\n"],
    ["# a:b\n## c", "a:b:c", "d", "# a:b\n## d"],
    ["#A", ["A"], "#1", "# #1"],
    ["#A", "A", "B", "#B"],
    ["# A", "A", "#1", "# #1"],
    ["#", [""], "", "#"],
    ["# A", "A", "This is it.", "# This is it."],
    ["# A\n## B\n# X\n## A\n## B", "A:B", "C", "# A\n## C\n# X\n## A\n## B"],
    ["# {#a}", [""], "A", "# A {#a}"],
    ["# A\na\n# B\nb", "B", "A", "# A\na\n# A\nb"],
  ])("in %j, renames %j to %j", (text, path, title, result) => {
    expect(renameSection(text, path, title)).toBe(result);
  });

  test.each([
    ["# A", "B {#b}"],
    ["# A", "B\nk v"],
    ["# A", "B "],
    ["A\n=", "# B"],
    ["A\n=", ""],
    ["# A\nk\n# B\nk", "B"],
  ])("in %j, refuses %j", (text, title) => {
    expect(failure(() => renameSection(text, "A", title)).code).toBe("unrepresentable");
  });
});

test("what is not there is not-found, with the nearest name", () => {
  const text = "# Server\nport 1";
  expect(failure(() => removeKey(text, "Server")).message).toContain("that is a section");
  expect(failure(() => removeKey(text, "Server:prot")).diagnostics).toMatchObject([
    { code: "not-found", hint: 'did you mean "Server:port"?' },
  ]);
  expect(failure(() => removeSection(text, "server")).diagnostics[0].hint).toContain('"Server"');
  expect(failure(() => removeKey(text, ["Server:port"])).diagnostics[0].hint).toBeUndefined();
  expect(failure(() => removeKey(text, "Server")).diagnostics[0].hint).toContain('"Server:port"');
  expect(failure(() => removeKey("# A\npost\n# B\nports", "B:port")).diagnostics[0].hint).toContain(
    '"B:ports"',
  );
  expect(failure(() => renameSection(text, "Server:port", "A")).code).toBe("not-found");
});

test.each([
  [{ maxKeyLength: 6 }, true],
  [{ maxKeyLength: 5 }, false],
  [{ maxTotalKeyLength: 7 }, true],
  [{ maxTotalKeyLength: 6 }, false],
])("with the limits %j, a section is looked at for a hint: %s", (limits, hasHint) => {
  const { diagnostics } = failure(() => removeSection("# A\n# Server", "server", { limits }));
  expect([diagnostics[0].code, "hint" in diagnostics[0]]).toEqual(["not-found", hasHint]);
});

test.each([
  [renameKey, ["", 1, "k"], "key"],
  [renameSection, ["", 1, "A"], "path"],
  [applyEdits, [1, []], "text"],
])("%o names an argument of the wrong type", (edit, args, name) => {
  expect(() => edit(...args)).toThrow(new RegExp(`^${name} must be`));
});

test("a limit that is raised holds for a key that only the parser can judge", () => {
  const key = "-".repeat(5000);
  expect(setValue("", key, "v", { limits: { maxKeyLength: 5000 } })).toBe(`${key} v\n`);
});

test("a title that would fill the memory is refused before it is written", () => {
  const rename = () => renameSection("# A\n".repeat(600), "A", "x".repeat(2 ** 20));
  expect(failure(rename).code).toBe("limit-exceeded");
});

test.each([setValue, renameSection])("%o refuses a text with errors", (edit) => {
  expect(failure(() => edit("# A\nk\nk", "A", "b", { filename: "f" })).message).toMatch(/^f:3:1: /);
});

describe("setValue with a fence", () => {
  test.each([
    ["k false", "", "", "k\n```\n```"],
    ["k", "", "", "k\n```\n```"],
    [" k a\r\n", "a", "list", " k\r\n ```list\r\n a\r\n ```\r\n"],
    ["k\n~~~ list\na\n~~~", "b", "list", "k\n~~~ list\nb\n~~~"],
    ["k\n~~~ list\na\n~~~", "a", "", "k\n~~~\na\n~~~"],
    ["k\n~~~\na\n~~~", "[]", "json", "k\n~~~json\n[]\n~~~"],
    ["k\n~~~\n\n~~~", "", "", "k\n~~~\n\n~~~"],
    ["j v\n", "a\nb", "list", "j v\nk\n```list\na\nb\n```\n"],
    ["j\n```\n```\n---", "a", "", "j\n```\n```\nk\n```\na\n```\n---"],
  ])("%j, with %j and %j", (text, value, fence, result) => {
    expect(setValue(text, "k", value, { fence })).toBe(result);
  });

  test.each(["a\nb", " list", "a`", "~", "\0"])("refuses the info string %j", (fence) => {
    expect(failure(() => setValue("k v", "k", "v", { fence })).code).toBe("unrepresentable");
  });

  test("refuses a key that cannot stand alone, and an option of the wrong type", () => {
    expect(failure(() => setValue("--- v", "---", "v", { fence: "" })).message).toContain(
      "the key",
    );
    expect(() => setValue("", "k", "v", { fence: true })).toThrow(/^options.fence must be/);
  });
});

describe("renameKey", () => {
  const text = "\ufeff# A\r\n<!-- c -->\r\n  k\r\n~~~list\r\nv\r\n~~~\r\nj   v";

  test("changes the name alone", () => {
    expect(renameKey(text, "A:k", "key")).toBe(text.replace("k", "key"));
    expect(renameKey(text, ["A", "j"], "i")).toBe(text.replace("j", "i"));
    expect(renameKey(text, "A.k", "k", { separator: "." })).toBe(text);
  });

  test("a key that cannot stand alone is refused above a fence, and taken before a value", () => {
    expect(failure(() => renameKey(text, "A:k", "---")).message).toContain("the key");
    expect(renameKey(text, "A:j", "---")).toBe(text.replace("j", "---"));
  });

  test.each([
    ["A:x", "y", "not-found"],
    ["A", "y", "not-found"],
    ["A:k", "j", "unrepresentable"],
    ...["", "a b", "a\nb", "#a", "<!--"].map((name) => ["A:j", name, "unrepresentable"]),
  ])("%s to %j is %s", (key, name, code) => {
    expect(failure(() => renameKey(text, key, name)).code).toBe(code);
  });
});

describe("applyEdits", () => {
  const edit = (start, end, text = "") => ({
    position: { start: { offset: start }, end: { offset: end } },
    text,
  });

  test("takes edits in any order, and leaves the array alone", () => {
    const edits = [edit(4, 4, "!"), edit(1, 3, "X"), edit(1, 1, "1"), edit(1, 1, "2"), edit(0, 1)];
    expect(applyEdits("abcd", Object.freeze(edits))).toBe("12Xd!");
  });

  test.each([
    [[edit(0, 2), edit(1, 3)], /overlap/],
    [[edit(1, 1), edit(0, 2)], /overlap/],
    [[edit(0, 1), edit(0, 1)], /overlap/],
    [[edit(0, 0), edit(3, 5)], /^edits\[1\].position/],
    [[edit(-1, 0)], /position/],
    [[edit(2, 1)], /position/],
    [[edit(0.5, 1)], /position/],
    [[edit(0, "1")], /position/],
    [[{ text: "" }], /position/],
    [[{ text: "", position: {} }], /^edits\[0\].position/],
    [[null], /^edits\[0\].text/],
    [{ edits: [] }, /^edits must be an array/],
  ])("refuses %j", (edits, message) => {
    expect(() => applyEdits("abcd", edits)).toThrow(TypeError);
    expect(() => applyEdits("abcd", edits)).toThrow(message);
  });
});

test.each([
  ["", "This is it.", "this-is-it"],
  ["# A {#this-is-it}\n# B {#this-is-it-2}\n", "This is it.", "this-is-it-3"],
  ["", "===", "section"],
  ["", `${"a".repeat(57)} = b`, "a".repeat(57)],
  ["", `😀 = ${"a".repeat(54)}😀`, `😀-${"a".repeat(54)}`],
])("after %j, the new header %j gets an anchor, not to read like a comment", (text, title, id) => {
  expect(setValue(text, [title, "k"], "v")).toContain(`# ${title} {#${id}}\n`);
});

test.each([
  [() => setValue("", "A:k", "\r"), '"A:k": the value'],
  [() => setValue("", "A:k", "v", { fence: "\0" }), '"A:k": the fence'],
  [() => renameSection("# A\n## B\n### C", "A:B:C", "D #"), '"A:B:D #": the title'],
  [() => renameSection("# A", "A", "B\0"), "the title"],
  [() => renameSection("# A\n## B", "A:B", "A:"), '"A:": no name follows'],
  [() => removeKey("", "A:k"), 'no key "A:k"'],
  [() => removeSection("", "A"), 'no section "A"'],
])("a refusal names what is at fault: %#", (edit, message) => {
  expect(failure(edit).message).toContain(message);
});
