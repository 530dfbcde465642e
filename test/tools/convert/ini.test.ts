import { expect, test } from "vitest";
import { resolveOptions } from "../../../src/core/source/options.js";
import { convert } from "../../../src/tools/convert/index.js";
import { failure } from "../../support/diagnostics.js";
import { converted, matching, refused } from "./support.js";

test.each([
  ["either sign assigns", "[a]\nb = 1\nc: http://d?e=f", "# a\n\nb 1\nc http://d?e=f\n"],
  [
    "both signs comment",
    "# a\n[b] ; c\n; d\ne=1",
    "<!-- a -->\n<!-- c -->\n# b\n\n<!-- d -->\ne 1\n",
  ],
  [
    "deeper lines continue a value",
    "k =\n  a\n# c\n\n  b\nj = 1",
    "k\n```\na\n\nb\n```\n<!-- c -->\nj 1\n",
  ],
  ["one line below its key is one item", "k =\n  a>1,<2", "k\n```\na>1,<2\n```\n"],
  ["lines at one depth are entries", "  a = 1\n  b = 2", "a 1\nb 2\n"],
  ["a backslash joins lines", "k = a \\\n  b\\\nc", "k a bc\n"],
  ["outer quotes go", "a = \"x ; y\"\nb = 'z'\nc = 'd' or 'e'", "a x ; y\nb z\nc 'd' or 'e'\n"],
  ["a key alone is a flag, and an empty value is not", "a\nb =", "a\nb\n```\n```\n"],
  ["a colour is no comment", "a = #f00", "a #f00\n"],
  ["a title like prose gets an anchor", "[This is all.]", "# This is all. {#this-is-all}\n"],
])("%s", (_rule, source, text) => {
  expect(converted(source, "ini")).toMatchObject({ text, notes: [] });
});

test.each([
  ["\nmax size = 5", { "max-size": "5" }, /^2: this key is renamed to "max-size"/],
  ["a = 1\na = 2", { a: "2" }, /^1: "a" is set again on line 2/],
  ["[a]\nb=1\n[c]\n[a]\nd=2", { "a:b": "1", "a:d": "2" }, /^4: .*opened again.* line 1$/],
  ["home = Start\n[home]\nb = 1", { home: "Start", "home:b": "1" }, /^2: .*nested object/],
  ["[ a ]\nb=1", { "a:b": "1" }, /^1: the spaces/],
  ["[DEFAULT]\na=1\n[b]", { "DEFAULT:a": "1" }, /^1: .*inherits/],
  ["a = 1 ; why", { a: "1" }, /^1: .*taken as a comment/],
  ["a = 1 ;why", { a: "1 ;why" }, /^1: .*stays in this value/],
  ["a =\n  b ; c", { a: "b ; c" }, /^1: .*stays in this value/],
  ["a = C:\\\nc = 1", { a: "C:\\", c: "1" }, /^1: the final backslash/],
  ['a = "C:\\new"', { a: "C:\\new" }, /^1: the backslashes stay/],
  ["a = b\\:c", { a: "b\\:c" }, /^1: the backslashes stay/],
  ["a = \\u00e9", { a: "\\u00e9" }, /^1: the backslashes stay/],
  ["a\\:b", { "a\\": "b" }, /^1: the backslashes stay/],
  ["a = b\\\\\nc", { a: "b\\\\", c: "" }, /^1: the backslashes stay/],
  ["a = 1\n  b = 2", { a: "1\nb = 2" }, /^2: .*part of the value above/],
  ["a:b = c", { a: "b = c" }, /^1: the key is taken to end/],
  ["a = null", { a: "null" }, /^1: this text becomes null/],
  ["a = %(b)s", { a: "%(b)s" }, /^1: .*stays text/],
])("how %j was read is noted at its line", (source, values, note) => {
  expect(converted(source, "ini")).toMatchObject({ values, notes: matching([note]) });
});

test.each([
  ["[a\n= hunter2\npassword hunter2", "invalid-input 1", "invalid-input 2", "invalid-input 3"],
  ["a-b = 1\na b = hunter2", "unrepresentable 2"],
  ["[a #]", "unrepresentable 1"],
])("%j is refused at its lines", (source, ...errors) => {
  expect(refused(source, "ini")).toEqual(errors);
});

test.each([
  ["ini", "# Why\nPort 22", true],
  ["ini", "<!-- why -->", true],
  ["ini", "!include a.cnf", false],
  ["env", "Port 22", true],
  ["env", "A=1\nsource b", false],
])("whether %s's error on %j says that the line is ours: %s", (format, source, isOurs) => {
  const [{ message, hint }] = failure(() => convert(source, format, resolveOptions())).diagnostics;
  expect([/syntax already/.test(message), /remove the line/.test(hint)]).toEqual([isOurs, !isOurs]);
});

test.each(["url http://a", "token YQ==", "Listen 0.0.0.0:22"])("%j may be ours too", (source) => {
  expect(converted(source, "ini").notes).toContainEqual(
    expect.stringMatching(/"key value" already/),
  );
});
