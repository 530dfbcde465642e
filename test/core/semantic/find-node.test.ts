import { expect, test } from "vitest";
import { findNode, parse, setValue } from "../../../src/index.js";
import { failure } from "../../support/diagnostics.js";

const document = parse(
  ["top 1", "a:b 2", "Db 3", "# Db", "host 4", "## Re: x", "k 6", "# Web", "# Db", "## Pool"].join(
    "\n",
  ),
);

test.each([
  ["top", 1],
  ["a:b", 2],
  [["a:b"], 2],
  [["a", "b"], undefined],
  ["Db", 3],
  ["Db:host", 5],
  [["Db", "host"], 5],
  ["Db:Re: x", 6],
  ["Db:Re: x:k", 7],
  ["Web", 8],
  ["Db:Pool", 10],
  ["host", undefined],
  ["db:host", undefined],
  ["Db:", undefined],
  ["", undefined],
])("%j is on line %j", (key, line) => {
  expect(findNode(document, key)?.position.start.line).toBe(line);
});

test("gives the document's own node, and the first of several", () => {
  const repeated = parse("# A\n### B\nk 1\nk 2\n# A", { recover: true });
  expect(findNode(repeated, "A")).toBe(repeated.children[0]);
  expect(findNode(repeated, "A.B.k", { separator: "." })).toBe(repeated.children[2]);
});

test("a key that ends in the separator is not found from outside its section", () => {
  expect(findNode(parse("# X\na: 1"), "a")).toBeUndefined();
});

test("a new key is in a section only if the whole separator follows the title", () => {
  expect(setValue("# a\n", "a:", "v", { separator: "::" })).toBe("a: v\n\n# a\n");
  expect(failure(() => setValue("# a\n", "a::", "v", { separator: "::" })).code).toBe(
    "unrepresentable",
  );
});

test.each([
  ["document", () => findNode("k v", "k")],
  ["key", () => findNode(document, [])],
  ["options.separator", () => findNode(document, "k", { separator: "" })],
])("refuses a wrong %s", (name, call) => {
  expect(call).toThrow(new RegExp(`^${name} must be`));
});
