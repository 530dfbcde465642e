import { expect, test } from "vitest";
import { parse, stringify, toFlatMap } from "../../src/index.js";
import cases from "../fixtures/cases.json";
import { failure } from "../support/diagnostics.js";
import { THOROUGH } from "../support/thorough.js";

test("writes entries before sections, and scalars as their text", () => {
  const shared = { on: true };
  const data = {
    A: { B: shared, n: 1.5 },
    big: 2n ** 70n,
    no: undefined,
    C: shared,
    D: {},
    t: "a\nb",
  };
  expect(stringify(data)).toBe(
    "big 1180591620717411303424\nt\n```\na\nb\n```\n\n# A\n\nn 1.5\n\n## B\n\non true\n\n# C\n\non true\n\n# D\n",
  );
  expect(stringify({})).toBe("");
});

test("nests a flat map by its separator", () => {
  const map = new Map(Object.entries({ "A.B.k": "1", A: "2", "A.k": "", "Fig. 1.k": "3" }));
  expect(stringify(map, { separator: "." })).toBe(
    "A 2\n\n# A\n\nk\n\n## B\n\nk 1\n\n# Fig. 1\n\nk 3\n",
  );
});

test.each(cases.filter(({ map }) => map))("writes back the map of: $name", ({ map }) => {
  expect([...toFlatMap(stringify(new Map(map)))]).toEqual(map);
});

test.each([
  [{ a: null, b: [] }, "a null\nb\n```list\n```\n"],
  [{ a: ["x, y"] }, "a\n```list\nx, y\n```\n"],
  [{ a: [1, true, null, "x"] }, "a\n```list\n1\ntrue\nnull\nx\n```\n"],
  [{ a: ["", "x"] }, "# a\n\n0\n1 x\n"],
  [{ a: [1, "1"] }, "# a\n\n0 1\n1\n```\n1\n```\n"],
  [{ a: ["1", "2"] }, "a\n```list\n1\n2\n```\n"],
  [{ a: ["1", {}] }, "# a\n\n0 1\n\n## 1\n"],
  [{ a: ["[1]"] }, "# a\n\n0\n```\n[1]\n```\n"],
  [{ a: [{ b: 1 }, 2] }, "# a\n\n1 2\n\n## 0\n\nb 1\n"],
  [{ a: "[1]", b: "[x]" }, "a\n```\n[1]\n```\nb [x]\n"],
  [{ "a b": ["x"] }, "# a b\n\n0 x\n"],
])("writes %j", (data, text) => {
  expect(stringify(data)).toBe(text);
});

const cycle = { A: { b: {} } };
cycle.A.b = cycle;

test.each([
  [{ A: { b: [undefined] } }, '"A:b:0": it has no text'],
  [cycle, '"A:b": the object holds itself'],
  [{ at: new Date() }, '"at"'],
  [{ f() {} }, '"f"'],
  [{ A: { "a b": "" } }, '"A:a b": the key'],
  [{ "A #": {} }, '"A #": the title'],
  [{ "a:b": "1", a: { b: "2" } }, '"a:b" is set twice'],
  [new Map([["k", {}]]), '"k": a flat map'],
  [new Map([["k", Symbol()]]), '"k": it has no text'],
  [new Map([["A:a b", "1"]]), '"A:a b": the key'],
  [[], "the data"],
  [null, "the data: it is not an object"],
  [{ "<<<<<<<": "a", "=======": "b", ">>>>>>>": "c" }, "merge conflict"],
])("refuses %o", (data, message) => {
  expect(failure(() => stringify(data))).toMatchObject({
    code: "unrepresentable",
    message: expect.stringContaining(message),
  });
});

const unfolding = (depth, grow) => Array.from({ length: depth }).reduce(grow, {});

test.each([
  ["maxDepth", unfolding(100_000, (a) => ({ a })), {}],
  // With the default limit, this writes two million lines.
  ["maxLines", unfolding(100, (a) => ({ a, b: a })), THOROUGH ? {} : { maxLines: 10_000 }],
  ["maxLines", { k: "a\nb" }, { maxLines: 4 }],
  ["maxLength", { k: "v" }, { maxLength: 3 }],
  ["maxLines", { k: new Array(2 ** 32 - 1) }, {}],
  ["maxDepth", { A: { B: { k: "" } } }, { maxDepth: 1 }],
  ["maxKeyLength", { A: { k: "" } }, { maxKeyLength: 2 }],
])("stops at %s", (name, data, limits) => {
  expect(failure(() => stringify(data, { limits })).message).toContain(name);
});

test.each([
  [{ A: { k: ["x"] } }, "# A\n\nk\n```list\nx\n```\n"],
  [new Map([["A:k", "x"]]), "# A\n\nk x\n"],
  [new Map([["A:B:k", "x"]]), "# A:B\n\nk x\n"],
])("%o fits within one level of headers", (data, text) => {
  expect(stringify(data, { limits: { maxDepth: 1 } })).toBe(text);
});

test("a flat map nests as deeply as the limit allows", () => {
  const text = stringify(new Map([["A:B:k", "x"]]), { limits: { maxDepth: 2 } });
  expect(text).toBe("# A\n\n## B\n\nk x\n");
});

test("a value that ends in an unmatched --> is fenced", () => {
  expect(stringify({ k: "a -->" })).toBe("k\n```\na -->\n```\n");
});

test("a Map's undefined values are left out", () => {
  expect(
    stringify(
      new Map([
        ["a", undefined],
        ["b", "1"],
      ]),
    ),
  ).toBe("b 1\n");
});

test("a parsed document is no data", () => {
  expect(() => stringify(parse("k v"))).toThrow(TypeError);
  expect(() => stringify(parse("k v"))).toThrow("format(text)");
  expect(stringify({ type: "document" })).toBe("type document\n");
});

test.each([
  [{ a: "null", b: null }, "a\n```\nnull\n```\nb null\n"],
  [{ a: "${HOME}" }, "a\n```\n${HOME}\n```\n"],
  [{ A: { a: "${HOME}" } }, "# A\n\na\n```\n${HOME}\n```\n"],
  [{ a: ["${HOME}"] }, "a\n```list\n${HOME}\n```\n"],
  [{ "This is all.": {} }, "# This is all. {#this-is-all}\n"],
  [new Map([["a", "null"]]), "a null\n"],
  [new Map([["A:---", ""]]), "A:---\n"],
])("%j is written so that it loads as it was meant", (data, text) => {
  expect(stringify(data)).toBe(text);
});
