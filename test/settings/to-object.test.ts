import { expect, test } from "vitest";
import { parse, toObject } from "../../src/index.js";
import { failure, summary } from "../support/diagnostics.js";

test("gives ordinary nested objects, from a text or a tree", () => {
  const text = "a:b 1\n# A\nx\n## B\n# C\n# A\ny 2";
  const object = { "a:b": "1", A: { x: "", B: {}, y: "2" }, C: {} };
  expect(toObject(text)).toStrictEqual(object);
  expect(toObject(JSON.parse(JSON.stringify(parse(text))))).toStrictEqual(object);
});

test.each([
  ["<!-- c -->\nk v\n\n---", '{"k":"v"}'],
  ["__proto__ v", '{"__proto__":"v"}'],
  ["# __proto__", '{"__proto__":{}}'],
])("%j has the properties that assigning would give: %s", (text, json) => {
  const described = (object) => Object.entries(Object.getOwnPropertyDescriptors(object));
  expect(described(toObject(text))).toEqual(described(JSON.parse(json)));
});

test("inherited names become own properties, and pollute nothing", () => {
  const object = toObject("# __proto__\npolluted 1\n# constructor\n## prototype\npolluted 2");
  expect(JSON.stringify(object)).toBe(
    '{"__proto__":{"polluted":"1"},"constructor":{"prototype":{"polluted":"2"}}}',
  );
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  expect("polluted" in {}).toBe(false);
});

test.each([
  ["db 1\n# db\nk\n## x", "key-conflict 2:3-2:5 1:1-1:3"],
  ["# A\n## db\n# A\ndb 1", "key-conflict 4:1-4:3 2:4-2:6"],
  ["k\nk", "duplicate-key 2:1-2:2 1:1-1:2"],
])("refuses %j", (text, expected) => {
  expect(failure(() => toObject(text)).diagnostics.map(summary)).toEqual([expected]);
});

test("a tree is held to the options that it is given with", () => {
  const document = parse("a.b 1\n# a\nb 2");
  expect(failure(() => toObject(document, { separator: "." })).code).toBe("duplicate-key");
  expect(failure(() => toObject(document, { limits: { maxDepth: 0 } })).code).toBe(
    "limit-exceeded",
  );
});
