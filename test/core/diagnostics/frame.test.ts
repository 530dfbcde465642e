import { describe, expect, test } from "vitest";
import { formatDiagnostics, parse, positionOf } from "../../../src/index.js";

const found = (text, filename = "config.md") =>
  parse(text, { recover: true, filename }).diagnostics;
const draw = (text, options?) => formatDiagnostics(found(text), text, options);

test("shows the line, the earlier place and the fix", () => {
  expect(draw(`# Database\n${"\n".repeat(7)}host localhost\nhost db.internal\n`)).toBe(
    [
      'error[duplicate-key]: "Database:host" is set twice',
      "   --> config.md:10:1",
      "    |",
      "  9 | host localhost",
      "    | ---- first set here",
      " 10 | host db.internal",
      "    | ^^^^",
      "    = hint: remove one, or move it under another header",
    ].join("\n"),
  );
});

test.each([
  ["tabs", "\t<!---->\tx", "    <!---->    x", 15, 1],
  ["wide characters", "<!--名前--> 値a", "<!--名前--> 値a", 12, 3],
  ["wide characters alone", "<!----> 値", "<!----> 値", 8, 2],
  ["a long line that starts with the range", `;${"a".repeat(100)}`, `;${"a".repeat(99)}…`, 0, 100],
  ["emoji and accents", "<!--👩‍👩‍👧e\u0301--> x", "<!--👩‍👩‍👧e\u0301--> x", 11, 1],
  ["controls", "<!--\x1b\u202e--> \x9b", "<!--\\u001b\\u202e--> \\u009b", 20, 6],
  ["a byte-order mark", "\ufeff<!----> x\r\n", "<!----> x", 8, 1],
  ["a full line", `<!--${"a".repeat(92)}-->x`, `<!--${"a".repeat(92)}-->x`, 99, 1],
  [
    "a long line",
    `<!--${"a".repeat(500)}--> ${"b".repeat(500)}`,
    `…${"a".repeat(36)}--> ${"b".repeat(60)}…`,
    41,
    60,
  ],
  [
    "a cut between the halves of a pair",
    `<!--${"😀".repeat(90)}-->x`,
    `…${"😀".repeat(19)}-->x`,
    42,
    1,
  ],
  [
    "a cut that is near a pair",
    `<!--${"a".repeat(90)}\uffffb😀${"c".repeat(34)}-->x`,
    `…b😀${"c".repeat(34)}-->x`,
    41,
    1,
  ],
])("lines up under %s", (_name, text, line, indent, width) => {
  expect(draw(text).split("\n").slice(3, 5)).toEqual([
    ` 1 | ${line}`,
    `   | ${" ".repeat(indent)}${"^".repeat(width)}`,
  ]);
});

test("escapes controls in keys and file names", () => {
  const text = "\x1b[2J\n\x1b[2J";
  const drawn = formatDiagnostics(found(text, "a\x1b\n.md"), text);
  expect(drawn).toContain("a\\u001b\\u000a.md:2:1");
  expect(drawn).not.toContain("\x1b");
});

test("colours only when asked", () => {
  expect(draw("k\nk", { color: true })).toContain("\x1b[1;31merror[duplicate-key]\x1b[0m");
  expect(draw("k\nk", { color: true })).not.toContain("undefined");
  for (const start of ["1;33mwarning", "1m: this header", "1;34m 1 |"])
    expect(draw("#", { color: true })).toContain(`\x1b[${start}`);
  expect(draw("k\nk")).not.toContain("\x1b");
});

test("says how many were not kept", () => {
  expect(draw("k\n".repeat(103))).toMatch(/\n\n\.\.\. and 2 more errors$/);
  expect(draw("k\n".repeat(102))).toMatch(/ and 1 more error$/);
});

test("draws no line of one file for another", () => {
  const drawn = formatDiagnostics(
    [...found("a 1\na 2", "a.md"), ...found("## b", "b.md")],
    "a 1\na 2",
  );
  expect(drawn).toContain("= note: first set here: a.md:1:1");
  expect(drawn).not.toContain("a 1");
});

describe("a tool's own diagnostic", () => {
  const text = `a 1\n${"\n".repeat(200)}${"b".repeat(60)} 2`;
  const [a, b] = parse(text).children.map((entry) => positionOf(entry, "value"));
  const rows = (fields, ...others) =>
    formatDiagnostics(
      [{ code: "mine", severity: "warning", message: "m", ...fields }, ...others],
      text,
    ).split("\n");

  test("needs no place and no hint, and its code is shown as text", () => {
    expect(rows({ code: "a\x1b" })).toEqual(["warning[a\\u001b]: m"]);
  });

  test("has its places drawn in the order of the text", () => {
    expect(rows({ position: a, related: [{ message: "r", position: b }] }).slice(3)).toEqual([
      "   1 | a 1",
      "     |   ^",
      ` 202 | ${"b".repeat(60)} 2`,
      `     | ${" ".repeat(61)}- r`,
    ]);
  });

  test("has a margin as wide as its line number", () => {
    expect(rows({ position: b }).slice(1, 3)).toEqual(["    --> 202:62", "     |"]);
  });

  test("has no line drawn for a place in another file, or past the end", () => {
    const past = { start: { line: 900, column: 1, offset: 900 }, end: b.end };
    const related = [{ message: "r", filename: "other.md", position: a }];
    expect(rows({ filename: "a.md", position: past, related }).slice(1)).toEqual([
      "  --> a.md:900:1",
      "   = note: r: other.md:1:3",
    ]);
  });

  test("has a note for another place that lacks a position", () => {
    const related = [{ message: "r", filename: "a.md" }];
    expect(rows({ filename: "a.md", related }).at(-1)).toBe("   = note: r: a.md");
  });

  test("is drawn at the very end, and beside one that has no place", () => {
    const placeless = { code: "other", severity: "error", message: "m" };
    const position = { start: b.end, end: b.end };
    const related = [{ message: "r", position: a }];
    const drawn = rows({ filename: "a.md", position, related }, placeless);
    expect(drawn.filter((row) => /^ +\d+ \|/.test(row))).toHaveLength(2);
  });
});
