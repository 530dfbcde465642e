import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { parse, positionOf } from "../../../src/index.js";
import { span } from "../../support/diagnostics.js";

const PARTS = ["title", "anchor", "key", "value"] as const;

test.each([
  ["  key  a b  ", "entry", "1:3-1:11", { key: "1:3-1:6", value: "1:8-1:11" }],
  ["key  \n", "entry", "1:1-1:4", { key: "1:1-1:4", value: "1:4-1:4" }],
  ["\ufeff😀 é", "entry", "1:1-1:5", { key: "1:1-1:3", value: "1:4-1:5" }],
  ["k\r\n\r  ```x\nv\n ``` \n", "entry", "1:1-5:5", { key: "1:1-1:2", value: "3:3-5:5" }],
  [" #  A b ## { #id } ", "header", "1:2-1:19", { title: "1:5-1:8", anchor: "1:15-1:17" }],
  ["#  ", "header", "1:1-1:2", { title: "1:2-1:2" }],
  ["\n A <#A>\r\n === ", "header", "2:2-3:5", { title: "2:2-2:3", anchor: "2:6-2:7" }],
  [" <!-- a\nb --> ", "comment", "1:2-2:6", {}],
  ["\n\t--- ", "divider", "2:2-2:5", {}],
  ["<!-- a \n\n", "comment", "1:1-1:7", {}],
  ["k\n```\nv \n\n", "entry", "1:1-3:2", { key: "1:1-1:2", value: "2:1-3:2" }],
])(
  "a node and its parts span their text, without the spaces around it: %j",
  (text, type, whole, parts) => {
    const [node, ...others] = JSON.parse(JSON.stringify(parse(text, { recover: true }))).children;
    expect([node.type, span(node.position), others]).toEqual([type, whole, []]);
    expect(Object.fromEntries(PARTS.map((p) => [p, span(positionOf(node, p))]))).toEqual(parts);
  },
);

test("a byte-order mark counts in offsets and takes no column", () => {
  const { children, position } = parse("\ufeffk v\n");
  expect(children[0].position.start).toEqual({ line: 1, column: 1, offset: 1 });
  expect(position).toEqual({
    start: { line: 1, column: 1, offset: 0 },
    end: { line: 2, column: 1, offset: 5 },
  });
});

test("the tree is unist, and survives JSON", () => {
  const document = parse("<!-- c -->\nA\n=\n## B\nk = v\n\n---\n", { filename: "f" });
  expect(JSON.parse(JSON.stringify(document))).toStrictEqual(document);
  const nodes = [];
  visit(document, (node) => void nodes.push(node));
  expect(nodes).toMatchObject([
    { type: "document" },
    { type: "comment", value: " c " },
    { type: "header", style: "setext", level: 1, path: ["A"] },
    { type: "header", style: "atx", level: 2, path: ["A", "B"] },
    { type: "entry", key: "k", value: "= v", path: ["A", "B"] },
    { type: "divider" },
  ]);
});
