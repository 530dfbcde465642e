import { expect, test } from "vitest";
import { hasMark, markOf, schemaNameIn } from "../../../src/core/semantic/mark.js";
import { parse } from "../../../src/index.js";

test.each([
  ["<!-- header-config -->", ""],
  ["\ufeff  <!--header-config-->\n## not ours to read", ""],
  ["<!--  header-config schema = a.json\n-->", "schema = a.json"],
  ["<!-- header-config  schema=\0 -->", "schema=\0"],
  ["<!-- not header-config -->", undefined],
  ["<!-- header-config notes -->", undefined],
  ["<!-- header-configs -->", undefined],
  ["\n<!-- header-config -->", undefined],
  ["header-config <!-- header-config -->", undefined],
  ["k header-config", undefined],
  ["", undefined],
])("%j has a mark with the argument %j", (text, argument) => {
  expect(markOf(parse(text, { recover: true }).children)?.argument).toBe(argument);
  expect(hasMark(text)).toBe(argument !== undefined);
});

test("the mark must be closed, and what follows it is held to no limit", () => {
  expect(hasMark("<!-- header-config \n")).toBe(false);
  expect(hasMark(`<!-- header-config -->\n${"k".repeat(5000)}`)).toBe(true);
});

test.each([
  ["schema=a b.json", "a b.json"],
  ['schema  =  "a.json"', "a.json"],
  ["schema='a'.json'", "a'.json"],
  ['schema="a".json', '"a".json'],
  ["myschema=a.json", undefined],
  ["schema=", undefined],
])("%s names %j", (argument, name) => {
  expect(schemaNameIn(argument)).toBe(name);
});
