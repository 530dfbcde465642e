import { expect, test } from "vitest";
import { formatDiagnostics, parse } from "../../../src/index.js";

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
  ["emoji and accents", "<!--👩‍👩‍👧e\u0301--> x", "<!--👩‍👩‍👧e\u0301--> x", 11, 1],
  ["controls", "<!--\x1b\u202e--> \x9b", "<!--\\u001b\\u202e--> \\u009b", 20, 6],
  ["a byte-order mark", "\ufeff<!----> x\r\n", "<!----> x", 8, 1],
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
  expect(draw("k\nk")).not.toContain("\x1b");
});

test("says how many were not kept", () => {
  expect(draw("k\n".repeat(103))).toMatch(/\n\n\.\.\. and 2 more errors$/);
});

test("draws no line of one file for another", () => {
  const drawn = formatDiagnostics(
    [...found("a 1\na 2", "a.md"), ...found("## b", "b.md")],
    "a 1\na 2",
  );
  expect(drawn).toContain("= note: first set here: a.md:1:1");
  expect(drawn).not.toContain("a 1");
});
