import { expect, test } from "vitest";
import { parse, toFlatMap } from "../../../src/index.js";

test.each([
  ["#", "", 0, null],
  ["# #", "", 1, null],
  ["# # #", "#", 1, null],
  ["# {#a}", "", 0, "a"],
  ["#{#a}", "{#a}", 0, null],
  ["# A #b", "A #b", 0, null],
  ["# A \t### \t<#b>  ", "A", 3, "b"],
  ["# A ##{#b}", "A ##{#b}", 0, null],
  ["# A {#b} ##", "A {#b}", 2, null],
  ["# A {#b} {#c}", "A {#b}", 0, "c"],
  ["# A < ##b >", "A", 0, "#b"],
  ["# A {#b>", "A {#b>", 0, null],
  ["# A {#}", "A {#}", 0, null],
  ["# A {# b}", "A {# b}", 0, null],
  ["A ## <#b>\n=", "A ##", 0, "b"],
  ["  {#a}\n  ==  ", "{#a}", 0, null],
])("the header %j", (text, title, closingHashes, anchor) => {
  expect(parse(text).children).toMatchObject([{ level: 1, title, closingHashes, anchor }]);
});

test.each([
  ["--- x\n=-\n`` y", { "---": "x", "=-": "", "``": "y" }],
  ["```a b`", { "```a": "b`" }],
  ["k\n~~~ a`b\n```\n~~\n~~~ x\n ~~~~ \nj", { k: "```\n~~\n~~~ x", j: "" }],
  ["k\n```\n```", { k: "" }],
  ["k\n```\n\n\n```", { k: "\n" }],
  ["k \r\n \r\n```\r\na\rb \n```", { k: "a\nb " }],
  ["  k\n  ```\n    a\n b\nc\n```", { k: "  a\nb\nc" }],
  ["k\n```\n<!--\n```\n<!--\n```\n-->", { k: "<!--" }],
  ["k\n```\nv\n```\n---\nj", { k: "v", j: "" }],
  ["k\n```\nv\n```\nA\n===\nB\n---\nj", { k: "v", "A:B:j": "" }],
  ["<!-- a -- b --->\n---\nk v", { k: "v" }],
  ["# A\n===\nk v", { "A:k": "v" }],
  ["k a\u2028b\u0085", { k: "a\u2028b\u0085" }],
  ["\ufeffa 1\n\ufeff# B\nb 2", { a: "1", "B:b": "2" }],
])("the text %j", (text, map) => {
  expect(Object.fromEntries(toFlatMap(text))).toEqual(map);
});

test("a character ends a key exactly if it is trimmed from a value", () => {
  for (let code = 1; code <= 0xffff; code++) {
    const c = String.fromCharCode(code);
    if (c === "\r" || c === "\n") continue;
    const expected = /\s/.test(c) ? ["k", "v"] : [`k${c}v${c}`, ""];
    expect([...toFlatMap(`k${c}v${c}`)][0].join(" ")).toBe(expected.join(" "));
  }
});

test.each([
  ["k\n```list\n```", "list"],
  ["k\r\n  ~~~~  json a`b \r\n~~~~", "json a`b"],
  ["k\n``` \n```", undefined],
  ["k v", undefined],
])("the entry %j has the info string %j", (text, info) => {
  expect(parse(text).children[0].info).toBe(info);
});
