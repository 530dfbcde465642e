import fc from "fast-check";
import { expect, test } from "vitest";
import { toggleComments } from "../../../src/tools/editor/toggle-comments.js";
import { format, parse, toFlatMap } from "../../../src/index.js";
import { anyText, validFile } from "../../properties/arbitraries.js";
import { search } from "../../support/thorough.js";

const settings = search(3000);

/** Presses the key with the lines from `first` to `last` selected. They count from 0. */
function press(text, first = 0, last = Infinity) {
  const lines = [...text.matchAll(/(?<=^|\n|\r(?!\n))[^\r\n]*/g)];
  const end = lines[Math.min(last, lines.length - 1)];
  return pressAt(text, [{ start: lines[first].index, end: end.index + end[0].length }]);
}

function pressAt(text, selections) {
  return toggleComments(text, selections).reduceRight(
    (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
    text,
  );
}

/** Presses the key in another text, so that the next press is not a second one. */
const goElsewhere = () => press("elsewhere");

test.each([
  ["each line gets its own comment", "a 1\n\n# B\n", [], "<!-- a 1 -->\n\n<!-- # B -->\n"],
  [
    "a comment among entries is wrapped too",
    "port 80\n<!-- why -->\nhost a",
    [],
    "<!-- port 80 -->\n<!-- <!-- why --\\> -->\n<!-- host a -->",
  ],
  ["an arrow ends no comment", "k a --> b --\\> c", [], "<!-- k a --\\> b --\\\\> c -->"],
  ["comments alone lose their ends", "<!-- a 1 -->\n  <!--b 2-->", [], "a 1\n  b 2"],
  ["line endings stay", "\ufeffa\r\nb\r", [], "\ufeff<!-- a -->\r\n<!-- b -->\r"],
  [
    "a line in a fence stands for its entry",
    "k\n```\n x \n\n```\nj",
    [2, 2],
    "<!-- k -->\n<!-- ``` -->\n<!--  x  -->\n<!--  -->\n<!-- ``` -->\nj",
  ],
  [
    "a comment in a fence is a value",
    "k\n~~~\n<!-- x -->\n~~~",
    [2, 2],
    "<!-- k -->\n<!-- ~~~ -->\n<!-- <!-- x --\\> -->\n<!-- ~~~ -->",
  ],
  ["a title goes with its underline", "A\n===\nk", [0, 0], "<!-- A -->\n<!-- === -->\nk"],
  ["a long comment loses its ends", "<!-- a 1\nb 2 -->", [], "a 1\nb 2"],
  ["a long comment stays if selected in part", "<!--\na\nb\n-->", [1, 1], "<!--\na\nb\n-->"],
  [
    "a long comment beside an entry is wrapped whole",
    "<!-- a\nb -->\nk",
    [1, 2],
    "<!-- <!-- a -->\n<!-- b --\\> -->\n<!-- k -->",
  ],
  ["text after a comment is wrapped with it", "<!-- a --> b", [], "<!-- <!-- a --\\> b -->"],
])("%s", (_rule, text, lines, expected) => {
  goElsewhere();
  expect(press(text, ...lines)).toBe(expected);
});

test("a selection leaves out the line at whose start it ends", () => {
  expect(pressAt("a\nb", [{ start: 0, end: 2 }])).toBe("<!-- a -->\nb");
});

test("several cursors toggle each line once", () => {
  const cursors = [4, 0, 1].map((offset) => ({ start: offset, end: offset }));
  expect(pressAt("a\nb\nc", cursors)).toBe("<!-- a -->\nb\n<!-- c -->");
});

test("a blank line gets no comment, since the lines typed next would land in it", () => {
  expect(pressAt("a\n", [{ start: 2, end: 2 }])).toBe("a\n");
});

test("a second press takes in a line whose selected part the first has removed", () => {
  const text = "<!-- a -->\n<!-- b -->";
  expect(pressAt(text, [{ start: 0, end: 13 }])).toBe("a\nb");
  expect(pressAt("a\nb", [{ start: 0, end: 2 }])).toBe(text);
});

test("a second press on any line of a fenced entry gives all of it back", () => {
  const text = "k\n~~~\nx\n~~~";
  expect(press(press(text, 0, 0), 0, 1)).toBe(text);
});

const withLines = (texts) =>
  fc.tuple(texts, fc.nat(), fc.nat(4)).map(([text, start, length]) => {
    const first = start % text.split(/\r\n?|\n/).length;
    return [text, first, first + length];
  });
const validText = validFile.map(({ text }) => text);
const commentText = fc
  .array(fc.constantFrom("<!--", "<!-- ", "-->", " -->", "--\\>", "\\", ">", "a", " ", "\n", "\n"))
  .map((pieces) => pieces.join(""));

test("toggling twice gives the text back", () => {
  const property = fc.property(
    withLines(fc.oneof(validText, anyText, commentText)),
    ([text, ...lines]) => {
      goElsewhere();
      expect(press(press(text, ...lines), ...lines)).toBe(text);
    },
  );
  fc.assert(property, settings);
});

test("a text that is commented out has no entries, and comes back at any later time", () => {
  const property = fc.property(fc.oneof(validText, anyText, commentText), (rest) => {
    const text = `k v\n${rest}`;
    const commented = press(text);
    const { children } = parse(commented, { recover: true });
    expect(children.filter(({ type }) => type !== "comment")).toEqual([]);
    goElsewhere();
    expect(press(commented)).toBe(text);
  });
  fc.assert(property, settings);
});

test("formatting a file while it is commented out changes no value", () => {
  const property = fc.property(validFile, ({ text, map }) => {
    fc.pre(map.size > 0);
    goElsewhere();
    expect(toFlatMap(press(format(press(text))))).toEqual(map);
  });
  fc.assert(property, settings);
});

test("commenting takes whole entries away, and changes no other", () => {
  const entriesOf = (text) =>
    parse(text, { recover: true })
      .children.filter(({ type }) => type === "entry")
      .map(({ key, value, position: { start, end } }) => [key, value, start.line, end.line]);
  const property = fc.property(withLines(validText), ([text, first, last]) => {
    const entries = entriesOf(text);
    const others = entries.filter(([, , start, end]) => end - 1 < first || start - 1 > last);
    fc.pre(others.length < entries.length);
    goElsewhere();
    expect(entriesOf(press(text, first, last))).toEqual(others);
  });
  fc.assert(property, settings);
});
