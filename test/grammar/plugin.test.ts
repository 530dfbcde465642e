import fc from "fast-check";
import peggy from "peggy";
import { expect, test } from "vitest";
import { plainLoops } from "../../grammar/plugin/index.js";
import { search } from "../support/thorough.js";

function compile(grammar) {
  const source = peggy.generate(grammar, { output: "source", plugins: [plainLoops] });
  return new Function(
    `"use strict"; ${source.replace(/export \{ (\S+) as \S+ \};/, "return $1;")}`,
  )();
}

/** A parser's value, and the code blocks that it ran on the way. */
function outcome(parse, text) {
  const options = { log: [] };
  try {
    return { value: parse(text, options), log: options.log };
  } catch (error) {
    return { error: error.name, log: options.log };
  }
}

test.each([
  ['S = @A B\nA = "a"\nB = x:C { return 1; }\nC = "b" { return 2; }', "ab"],
  ['S = A*\nA = x:B { return x; }\nB = "a"', "aa"],
  [
    'S = result:"a" p:"b" input:"c" options:"d" c:"e" { return [result, p, input, options, c]; }',
    "abcde",
  ],
  ['S = y:(x:"a" { return x; }) x:"b" { return [x, y]; }', "ab"],
  ['S = "a" @("b" "c" { return [text(), range(), offset(), input]; })', "abc"],
  ['S = x:("a" { return { offset: () => 7 }; }) { return x.offset(); }', "a"],
  ['Number = "1" { return Number("1") + typeof result; } // a comment', "1"],
])("%j gives what stock Peggy does", (grammar, text) => {
  expect(compile(grammar)(text)).toEqual(peggy.generate(grammar).parse(text));
});

test.each([
  'S = "a" { return location(); }',
  'S = "a" { error("no"); }',
  '{ const n = 1; }\nS = "a" { return n; }',
  '{{ const n = 1; }}\nS = "a" { return n; }',
  'S = "a"i',
  "S = [\\p{L}]",
  'S = "a"|1.., ","|',
  'S = n:("a" { return 1; }) "b"|n|',
])("%j fails the build", (grammar) => {
  expect(() => compile(grammar)).toThrow(/^The plugin cannot compile .* on line \d/);
});

const label = fc.constantFrom("x", "y", "p", "result", "input", "value", "text");
const seen = "typeof x === 'undefined' ? 0 : x, typeof result === 'undefined' ? 0 : result";
const code = fc.constantFrom(
  ...[
    "offset()",
    "text()",
    "range()",
    "input",
    "location()",
    "typeof p",
    "typeof value",
    "false",
    `[${seen}]`,
  ].map((value) => `{ return ${value}; }`),
  "{ return options.log.push(offset()) % 2; }",
);
const { expression } = fc.letrec((tie) => {
  const inner = tie("expression").map((text) => `(${text})`);
  const element = fc.tuple(
    fc.oneof(
      fc.constant(""),
      label.map((name) => `${name}:`),
      fc.constantFrom("@", "@y:"),
    ),
    tie("part"),
  );
  const sequence = fc
    .array(element, { minLength: 1, maxLength: 3 })
    .map((list) => list.map((pair) => pair.join("")).join(" "));
  const atom = fc.constantFrom(
    '"a"',
    '"b"',
    '"ab"',
    '""',
    "[ab]",
    "[^a]",
    "[ac-dfé]",
    ".",
    "A",
    "B",
    '(!"a" .)',
  );
  const operand = fc.oneof({ maxDepth: 3 }, atom, inner);
  return {
    part: fc.oneof(
      operand,
      fc.tuple(fc.constantFrom("$", "&", "!"), operand).map((pair) => pair.join("")),
      fc
        .tuple(operand, fc.constantFrom("?", "|2|", "|..2|", "|2..3|"))
        .map((pair) => pair.join("")),
      // Peggy does not catch every endless loop, so these always consume.
      fc
        .tuple(
          fc.oneof(
            fc.constantFrom("A", "[ab]", '"a"', "[^a]"),
            operand.map((text) => `(${text} .)`),
          ),
          fc.constantFrom("*", "+"),
        )
        .map((pair) => pair.join("")),
      {
        weight: 1,
        arbitrary: fc.oneof(
          atom,
          fc.constantFrom('(n:("" { return 2; }) @[ab]|..n|)', "[ab]|2..|"),
          fc.tuple(fc.constantFrom("&", "!"), code).map((pair) => pair.join("")),
        ),
      },
    ),
    expression: fc
      .array(
        fc.oneof(
          sequence,
          fc.tuple(sequence, code).map(([text, block]) => `${text.replaceAll("@", "")} ${block}`),
        ),
        { minLength: 1, maxLength: 2 },
      )
      .map((alternatives) => alternatives.join(" / ")),
  };
});

test("on small random grammars, the plugin refuses or agrees with stock Peggy", () => {
  const texts = ["", "a", "b", "c", "é", "aa", "ab", "ba", "bb", "aab", "abab", "bca"];
  let [compared, matched] = [0, 0];
  const property = fc.property(expression, expression, (first, second) => {
    const grammar = `S = @(${first}) .*\nA = "a" S? / "c"\nB = ${second.replace(/\bB\b/g, "A")}`;
    let stock, ours;
    try {
      stock = peggy.generate(grammar);
    } catch {
      return;
    }
    try {
      ours = compile(grammar);
    } catch (error) {
      return void expect(error.message).toMatch(/^The plugin cannot compile/);
    }
    compared++;
    for (const text of texts) {
      const expected = outcome(stock.parse, text);
      expect(outcome(ours, text)).toEqual(expected);
      if (!expected.error) matched++;
    }
  });
  const settings = search(600);
  fc.assert(property, settings);
  expect(compared).toBeGreaterThan(settings.numRuns / 6);
  expect(matched).toBeGreaterThan((settings.numRuns * 5) / 6);
});
