import { expect, test } from "vitest";
import { format } from "../../../src/index.js";
import { converted } from "./support.js";

// In the results, `(c)` stands for `<!-- c -->`.
test.each([
  ["yaml", "a:\n  x: 1\n  #y: 2\nport: 80", "port 80\n\n# a\n\nx 1\n(y: 2)\n"],
  ["yaml", "a:\n  x: 1\n\n  # c\n\n  # d\n# e\nb: {}", "# a\n(c)\n(d)\n\nx 1\n\n(e)\n\n# b\n"],
  ["yaml", "b:\n  - k: 1\n  # - k: 2\nc: 1", "c 1\n\n# b\n(- k: 2)\n\n## 0\n\nk 1\n"],
  ["yaml", "a: {x: 1}\n# c\n\nb: 1", "b 1\n\n# a\n(c)\n\nx 1\n"],
  ["json", '{\n "a": {\n  "x": 1\n  // c\n },\n "b": 1\n // d\n}', "b 1\n(d)\n\n# a\n\nx 1\n(c)\n"],
  ["json", '{\n "a": {\n  "x": 1\n }\n /* c */\n}', "(c)\n\n# a\n\nx 1\n"],
  [
    "json",
    '// c\n{\n "a": { // d\n  "x": 1 // e\n } // f\n}',
    "(c)\n\n(d)\n(f)\n\n# a\n\n(e)\nx 1\n",
  ],
  ["json", '{\n "a": 1,\n\n "b": 2\n}', "a 1\nb 2\n"],
  ["yaml", "a:\n  x: 1\n  # c\n", "# a\n\nx 1\n(c)\n"],
  ["yaml", "a:\n  # c\nb: 1", "a null\n(c)\n\nb 1\n"],
  ["yaml", "a: {}\n  # c\nb: 1", "b 1\n\n# a\n(c)\n"],
  [
    "yaml",
    "a:\n  s:\n    x: 1\n    # c\n  # d\n    # e\nb: 1",
    "b 1\n\n# a\n(d)\n(e)\n\n## s\n\nx 1\n(c)\n",
  ],
  ["yaml", "a:\n  - 1\n  # - 2\nb: 1", "(- 2)\na\n```list\n1\n```\nb 1\n"],
  ["yaml", "a:\n- x: 1\n  # c\n# d\n- x: 2", "# a\n\n## 0\n\nx 1\n(c)\n\n(d)\n\n## 1\n\nx 2\n"],
  ["yaml", "a: 1 # c\n     # d\n# e\nb: 2", "(c)\n(d)\na 1\n(e)\nb 2\n"],
  ["yaml", "a:\n    # c\n  x: 1\n# d\n  y: 2", "# a\n\n(c)\nx 1\n(d)\ny 2\n"],
  ["yaml", "z: 0\na:\n  x: 1\n# c\n\nb: 2", "z 0\n\n(c)\n\nb 2\n\n# a\n\nx 1\n"],
  ["yaml", "# c\na:\n  x: 1", "(c)\n# a\n\nx 1\n"],
  ["yaml", "# c\n\n# d\na: {}", "(c)\n\n(d)\n\n# a\n"],
  ["ini", "[a]\n; c\n\nx = 1\n; d\n\n[b]", "# a\n(c)\n\nx 1\n(d)\n\n# b\n"],
  ["ini", "[a]\n\tx = 1\n\t# c\n[b]", "# a\n\nx 1\n(c)\n\n# b\n"],
  ["ini", "k =\n  a\n  # c\nj = 1", "k\n```\na\n```\n(c)\n\nj 1\n"],
  ["toml", "a = [\n  1,\n]\n# c\n\n[b]", "a\n```list\n1\n```\n(c)\n\n# b\n"],
  ["env", "A=1\n  # c\nB=2", "A 1\n(c)\nB 2\n"],
  ["env", "# c\nA=1\nB=2\n\n# d\nA=3", "B 2\n\n(c)\n(d)\nA 3\n"],
])("in %s, each comment of %j stays with what it describes", (from, source, result) => {
  const { text } = converted(source, from);
  expect(text).toBe(result.replace(/\((.*)\)/g, "<!-- $1 -->"));
  expect(format(text)).toBe(text);
});
