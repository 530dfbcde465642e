import fc from "fast-check";
import * as toml from "smol-toml";
import { describe, expect, test } from "vitest";
import * as yaml from "yaml";
import { resolveOptions } from "../../../src/core/source/options.js";
import { stringify, toFlatMap } from "../../../src/index.js";
import { convert } from "../../../src/tools/convert/index.js";
import { failure } from "../../support/diagnostics.js";
import { search } from "../../support/thorough.js";
import { converted, matching, refused } from "./support.js";

describe("YAML", () => {
  test.each([
    ["a number as a key keeps its digits", "3.10: -1.5", "3.10 -1.5\n"],
    [
      "null and booleans get one spelling",
      "a: null\nb: ~\nc: True\nd: no",
      "a null\nb null\nc true\nd no\n",
    ],
    [
      "a date is its text",
      "%YAML 1.1\n---\na: 2001-12-14 21:59:43.10",
      "a 2001-12-14 21:59:43.10\n",
    ],
    ['the string "null" is fenced', "a: 'null'", "a\n```\nnull\n```\n"],
    ["an empty string is fenced", 'a: ""', "a\n```\n```\n"],
    ["a # in a block is text", "a: |\n  # b\n# c", "a\n```\n# b\n\n```\n<!-- c -->\n"],
    [
      "a list keeps its comments",
      "a: # b\n  - 1 # c\n\n  - 2",
      "<!-- b -->\n<!-- c -->\na\n```list\n1\n2\n```\n",
    ],
    [
      "the file's comment stays on top",
      "# a\n\n# b\nc: {}\nd: 1",
      "<!-- a -->\n\nd 1\n\n<!-- b -->\n\n# c\n",
    ],
    ["a file may hold only comments", "# a\n---\n", "<!-- a -->\n"],
    [
      "a merge's comment goes above its mapping",
      "a: &a {x: 1}\nb:\n  y: 2\n  <<: *a # why",
      "# a\n\nx 1\n\n<!-- why -->\n\n# b\n\ny 2\nx 1\n",
    ],
    ["an alias takes the latest anchor", "a: &x 1\nb: &x 2\nc: *x", "a 1\nb 2\nc 2\n"],
  ])("%s", (_rule, source, text) => {
    expect(converted(source, "yaml")).toMatchObject({ text, notes: [] });
  });

  test("own keys win over merged ones, and earlier merges over later ones", () => {
    const source = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc:\n  <<: [*a, *b]\n  x: 3\n  '<<': 4";
    const values = { "c:x": "3", "c:y": "1", "c:z": "2", "c:<<": "4" };
    expect(converted(source, "yaml").values).toMatchObject(values);
  });

  test.each([
    ["a: 0x1F", "31", /^1: .*decimal/],
    ["%YAML 1.1\n---\na: 010", "8", /^3: .*decimal/],
    ["a: -.inf", "-Infinity", /^1: .*Infinity/],
    ["\na: !Ref b", "b", /^2: the tag is dropped/],
    ["a:", "null", /^1: this has no value/],
    ["{a}", "null", /^1: this has no value/],
    ["a:\n- b\n-", "b\nnull", /^3: this has no value/],
    ["a: '80'", "80", /^1: this string becomes a number/],
    ["a: 'true'", "true", /^1: this string becomes a number/],
  ])("what %j loses is noted at its line", (source, a, note) => {
    expect(converted(source, "yaml")).toMatchObject({ values: { a }, notes: matching([note]) });
  });

  test.each([
    ["a: 1\n---\nb: hunter2", "unrepresentable 2"],
    ["- hunter2", "unrepresentable 1"],
    ["a: 1\na: hunter2", "unrepresentable 2"],
    ["a b: hunter2\nc:\n  '#d': 1", "unrepresentable 1", "unrepresentable 3"],
    ["a: &a\n  b: *a", "unrepresentable 2"],
    ["[a]: hunter2", "unrepresentable 1"],
    ["a: *hunter2", "invalid-input 1"],
    ["<<: hunter2", "invalid-input 1"],
    ["a: 1\nb: 'x' hunter2", "invalid-input 2"],
    [`a: ${"[".repeat(300)}${"]".repeat(300)}`, "limit-exceeded 1"],
  ])("%j is refused at its lines", (source, ...errors) => {
    expect(refused(source, "yaml")).toEqual(errors);
  });

  test("a key that reads as a boolean is noted", () => {
    expect(converted("%YAML 1.1\n---\non: push", "yaml")).toMatchObject({
      values: { true: "push" },
      notes: matching([/^3: this key is renamed to "true"/]),
    });
  });

  test.each(["maxLines", "maxLength"])("aliases expand only within %s", (limit) => {
    const levels = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`);
    const source = ["a0: &a0 x", ...levels].join("\n");
    const errors = refused(source, "yaml", { limits: { [limit]: 5000 } });
    expect(errors).toEqual(matching([/^limit-exceeded \d+$/]));
  });
});

describe("TOML", () => {
  test.each([
    ["a number loses its underscores", "a = 1_000", "a 1000\n"],
    [
      "a date is its text",
      "a = 1979-05-27T00:32:00.999999-07:00",
      "a 1979-05-27T00:32:00.999999-07:00\n",
    ],
    ["dotted keys nest", "# c\na.b = 1 # d\na.e = 2", "# a\n\n<!-- c -->\n<!-- d -->\nb 1\ne 2\n"],
    ["a table may follow its subtable", "[a.b]\n[a]\nc = 1", "# a\n\nc 1\n\n## b\n"],
    ["arrays of tables are numbered", "[[a]]\n[[a]]\n[a.b]", "# a\n\n## 0\n\n## 1\n\n### b\n"],
  ])("%s", (_rule, source, text) => {
    expect(converted(source, "toml")).toMatchObject({ text, notes: [] });
  });

  test.each([
    ["a = 1\na = 'hunter2'", "invalid-input 2"],
    ["a = hunter2", "invalid-input 1"],
    ["a = 1\rb = 2", "invalid-input 1"],
    ["\n'a b' = 'hunter2'", "unrepresentable 2"],
  ])("%j is refused at its lines", (source, ...errors) => {
    expect(refused(source, "toml")).toEqual(errors);
  });
});

describe.each([
  ["env", "a='?'"],
  ["ini", "a = ?"],
  ["json", '{"a": "?"}'],
  ["yaml", "a: '?'"],
  ["toml", "a = '?'"],
])("in %s", (format, source) => {
  const convertedWith = (a) =>
    converted(
      source.replace("?", () => a),
      format,
    );

  test.each([
    ...["${B}", "${{ b }}", "$HOME", "$(b)", "<%= ENV[b] %>", "{{ b }}", "{% b %}", "#{b}"],
    ...["%env(B)%", "%kernel.debug%", "%(b)s", "{env:B}", "100%%", "5$$"],
  ])("%s stays text, with a note", (a) => {
    expect(convertedWith(a)).toMatchObject({ values: { a }, notes: matching([/^1: .*stays/]) });
  });

  test.each(["50%", "$5", "%Y-%m-%d", "caf%C3%A9s%20", "{b}"])("%s has no note", (a) => {
    expect(convertedWith(a)).toMatchObject({ values: { a }, notes: [] });
  });
});

test.each([
  ...[".5", "5.", "+1", "007", "1.10", "1E3", "12345678901234567890"].map((a) => [
    "yaml",
    `a: ${a}`,
    a,
  ]),
  ["yaml", "a: !!float '1.10'", "1.10"],
  ["yaml", "a: [1, .5]", "1\n.5"],
  ["toml", "a = 1e+06", "1e+06"],
  ["toml", "a = 9_007_199_254_740_993", "9007199254740993"],
  ["json", '{"a": 1.0}', "1.0"],
])("in %s, %j keeps its digits, with a note that it may become a string", (format, source, a) => {
  const notes = matching([/^1: this number becomes a string.*trailing zero/]);
  expect(converted(source, format)).toMatchObject({ values: { a }, notes });
});

test.each([
  ["json", '{"z": 0,\n"a": 1,\n"a": 2}'],
  ["json", '{"z": 0,\n"a:b": 1, "a": {\n"b": 2}}'],
  ["yaml", "z:\n  a: 1\n  a: 2"],
  ["ini", "[z]\na-b = 1\na b = 2"],
  ["toml", "z = 0\na = 1\n'a' = [\n2]\nz = 1"],
  ["toml", "z = 0\n[a.b]\n[a.b]\n[a.b]"],
  ["toml", "[a]\nb = 1\n[a.b]"],
  ["toml", "[a]\nb = 1\nb.c = 2"],
  ["yaml", 'a:\n  b: 1\n"a:b": 3'],
  ["toml", "[[a]]\r\nb.c = 1\r\nb.c = 2\r\n"],
  ["toml", "z = 0\n[[a]]\n[a]"],
])("in %s, the duplicate in %j comes with its first place", (format, source) => {
  const [{ position, related }] = failure(() =>
    convert(source, format, resolveOptions()),
  ).diagnostics;
  expect([related[0].position.start.line, position.start.line]).toEqual([2, 3]);
});

test.each([
  ["a key that draws a warning", '{\n"//": "hunter2"}', "unrepresentable 2"],
  ["an empty title", '{"a": 1,\n"": {}}', "unrepresentable 2"],
  ["a flat key that comes twice", '{"a:b": 1,\n"a": {\n"b": 2}}', "unrepresentable 3"],
  ["invalid JSON", '{"a" "hunter2"}', "invalid-json 1"],
])("%s is refused at its line", (_rule, source, error) => {
  expect(refused(source, "json")).toEqual([error]);
});

test.each([
  ["yaml", "a: "],
  ["toml", "a = "],
])("%s with more values than its parser has memory for is refused", (format, start) => {
  const source = `${start}[${"1,".repeat(500_001)}]`;
  expect(refused(source, format)).toEqual(["limit-exceeded undefined"]);
});

test("the same data gives the map of stringify, whichever format it comes in", () => {
  const name = fc.constantFrom("a", "b", "c-d", "0", "é");
  const text = fc.constantFrom(
    "",
    "x",
    " x",
    "a\nb\n",
    "80",
    "[1]",
    '"q"',
    "a # b",
    "x -->",
    "```",
  );
  const { table } = fc.letrec((tie) => ({
    table: fc.dictionary(name, tie("value"), { maxKeys: 3, noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.integer(), fc.boolean()),
      fc.array(tie("value"), { maxLength: 3 }),
      tie("table"),
    ),
  }));
  const writers = { json: JSON.stringify, yaml: yaml.stringify, toml: toml.stringify };
  const property = fc.property(table, (data) => {
    for (const [format, write] of Object.entries(writers)) {
      expect(toFlatMap(converted(write(data), format).text)).toEqual(toFlatMap(stringify(data)));
    }
  });
  fc.assert(property, search(500));
});

test.each([
  ['a = [1, "1"]', 0],
  ['a = ["1", "2"]', 1],
  ['a = ["1", ""]', 1],
  ['[a]\nb = "1"', 1],
])("only a string that gets no fence of its own is noted: %j", (source, count) => {
  expect(converted(source, "toml").notes).toHaveLength(count);
});
