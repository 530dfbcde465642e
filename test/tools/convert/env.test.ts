import { parse as dotenv } from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { convert } from "../../../src/tools/convert/index.js";
import { ConfigError, toFlatMap, validate } from "../../../src/index.js";
import { resolveOptions } from "../../../src/core/source/options.js";
import { attempt } from "../../properties/reading.js";
import { search } from "../../support/thorough.js";
import { converted, matching, refused } from "./support.js";

test.each([
  ["a # line is a comment", "# Port number\nPORT=3000", "<!-- Port number -->\nPORT 3000\n"],
  ["a trailing comment moves above", "A=1\nB=b #note", "A 1\n<!-- note -->\nB b\n"],
  ["a comment may touch a closing quote", "A='b'#note", "<!-- note -->\nA b\n"],
  ["export and quotes go", "export A='x y'\nB=`z`", "A x y\nB z\n"],
  ["a value may have several lines", 'A="x\n# y\nB=z"', "A\n```\nx\n# y\nB=z\n```\n"],
  [
    "blank lines part groups",
    "# a\n\n\n#\n# b\nA=1\n\nB=2",
    "<!-- a -->\n\n<!-- b -->\nA 1\n\nB 2\n",
  ],
  ["a value that would draw a warning is fenced", 'A="x -->"', "A\n```\nx -->\n```\n"],
  ["a comment never becomes the mark", "#header-config\nA=1", "\n<!-- header-config -->\nA 1\n"],
  ["a byte-order mark and CRs go", "\ufeffA=1\r\nB=2\r", "A 1\nB 2\n"],
])("%s", (_rule, source, text) => {
  expect(converted(source, "env")).toMatchObject({ text, notes: [] });
});

test("an empty value never reads as true", () => {
  const { text } = converted("SKIP_AUTH=", "env");
  expect(text).toBe("SKIP_AUTH\n```\n```\n");
  const schema = z.object({ SKIP_AUTH: z.boolean() });
  expect(() => validate(text, schema, { coerce: true })).toThrow(ConfigError);
});

test.each([
  ["A=1\n# why\nA=2", { A: "2" }, /^1: "A" is set again on line 3/],
  ["A=1\nB=${A}/x", { A: "1", B: "${A}/x" }, /^2: .*stays text/],
  ["A=$HOME", { A: "$HOME" }, /^1: .*stays text/],
  ["A=$home", { A: "$home" }, /^1: .*stays text/],
  ['A="a\\"b"', { A: 'a\\"b' }, /^1: the backslashes stay/],
  ["A=pass'#word", { A: "pass'" }, /^1: the value ends before/],
  ["A=null", { A: "null" }, /^1: this text becomes null/],
  ["A=pass#word", { A: "pass" }, /^1: the value ends before/],
  ["# a --> b", {}, /^1: the "-->"/],
])("what %j loses is noted at its line", (source, values, note) => {
  expect(converted(source, "env")).toMatchObject({ values, notes: matching([note]) });
});

test.each([
  ["A=1\nsource hunter2\nB", "invalid-input 2", "invalid-input 3"],
  ["__proto__=hunter2", "invalid-input 1"],
  ['A="hunter2\\r"', "unrepresentable 1"],
])("%j is refused at its lines", (source, ...errors) => {
  expect(refused(source, "env")).toEqual(errors);
});

test("any text gives what dotenv's default parser reads, or is refused", () => {
  const starts = ["\nA=", "\nB = ", "\nexport C=", "\nD: "];
  const piece = fc.constantFrom(...starts, ..."x \n\"'`\\#=", "\\n", "\r\n", " # c", "-->");
  let accepted = 0;
  const property = fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
    const source = `E=${pieces.join("")}`;
    const result = attempt(() => convert(source, "env", resolveOptions()));
    if (result instanceof ConfigError) return;
    expect(Object.fromEntries(toFlatMap(result.text))).toEqual(dotenv(source));
    accepted++;
  });
  const settings = search(3000);
  fc.assert(property, settings);
  expect(accepted).toBeGreaterThan(settings.numRuns / 2);
});
