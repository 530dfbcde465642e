import { describe, expect, test } from "vitest";
import { HeaderTracker, parse, parseHeader, renderHeader, sections } from "../../../src/index.js";
import { failure, slice, span, summary } from "../../support/diagnostics.js";

describe("sections", () => {
  test("gives the text between headers, untouched", () => {
    const text = "\ufeffintro\r\n# A {#a}\r\n\r\n  x \nx\nx\nB\n--\n# A";
    const found = sections(text);
    expect(
      found.map(({ path, header, content }) => [path, span(header?.position), content]),
    ).toEqual([
      [[], undefined, "intro\r\n"],
      [["A"], "2:1-2:9", "\r\n  x \nx\nx\n"],
      [["A", "B"], "7:1-8:3", ""],
      [["A"], "9:1-9:4", ""],
    ]);
    for (const { content, position } of found) expect(slice(text, position)).toBe(content);
  });

  test.each([
    "",
    " # a\n\t# b",
    " a\n===\n\nb\n ===\n\n---\n===",
    "```\n# a\n```\n   ~~~\n# b\n   ~~~",
    "<!--\n# a\n--> and text\n",
    "    ```\n    <!--",
    "1. ```sh\n   x\n   ```",
    "---\ntitle: Guide\n# a\n---\n",
    "+++\n# a\n+++",
    "```\n    ```\n# a\n\t```\n```",
    "- a\n---\n\n1. a\nb\n---\n\n> a\n---\n\n| a |\n---\n\na | b\n- | -\nc | d\n---",
  ])("sees no header in %j", (text) => {
    expect(sections(text)).toMatchObject([{ path: [], header: null, content: text }]);
  });

  test.each([
    ["# A\n### B", "level-skipped 2:1-2:6 1:1-1:4"],
    ["# A {#a}\n# B {#a}", "duplicate-anchor 2:7-2:8 1:7-1:8"],
    ["a\n```", "unclosed-fence 2:1-2:4"],
    ["a\n<!--", "unclosed-comment 2:1-2:5"],
    ["a\0", "invalid-character 1:2-1:3"],
  ])("refuses %j", (text, expected) => {
    expect(failure(() => sections(text)).diagnostics.map(summary)).toEqual([expected]);
  });

  test.each([
    "---\na: 1\n---\n# A",
    "---\n\n# A\n\n---",
    "```\n    ```\n   ```\n# A",
    "10. ```\n    ```\n# A",
    "- a\n# A",
    "- a\n\nA\n---",
    "> a\nA\n===",
    "#A",
    "several\nA\n===",
    "<div>\n# A\n</div>",
  ])("sees the one header in %j", (text) => {
    expect(sections(text, { allowLevelSkips: true }).map(({ path }) => path)).toEqual([[], ["A"]]);
  });

  test("allows level skips when asked, and says so", () => {
    expect(() => sections("## A")).toThrow('"allowLevelSkips"');
    const paths = sections("## A\n#### B\n### C", { allowLevelSkips: true }).map((s) => s.path);
    expect(paths).toEqual([[], ["A"], ["A", "B"], ["A", "C"]]);
  });
});

describe("the line readers", () => {
  test("parseHeader leaves the path as it was", () => {
    const path = Object.freeze(["A", "B"]);
    expect(parseHeader(path, "## C # {#c}\r\n")).toMatchObject({ path: ["A", "C"], anchor: "c" });
    for (const line of ["", "text", " # C", "==="]) expect(parseHeader(path, line)).toBeUndefined();
    expect(failure(() => parseHeader(path, "#### D")).code).toBe("level-skipped");
  });

  test.each([/\n/, /(?<=\n)/])("HeaderTracker agrees with parse on lines split at %s", (at) => {
    const text = "\ufeff# A\r\nk v\n\n## B {#b}\n# C";
    const tracker = new HeaderTracker();
    const headers = text.split(at).flatMap((line) => tracker.read(line) ?? []);
    expect(headers).toEqual(parse(text).children.filter(({ type }) => type === "header"));
    expect(tracker.path).toEqual(["C"]);
  });

  test("HeaderTracker goes on after an error", () => {
    const tracker = new HeaderTracker();
    tracker.read("# A");
    expect(span(failure(() => tracker.read("### B")).position)).toBe("2:1-2:6");
    expect(tracker.read("## C")).toMatchObject({
      path: ["A", "C"],
      position: { start: { line: 3 } },
    });
  });
});

test.each([
  ["# A", undefined, "<h1>A</h1>"],
  [`# <b>&"' {#"'&}`, undefined, '<h1 id="&quot;&#39;&amp;">&lt;b&gt;&amp;&quot;&#39;</h1>'],
  ["####### A", undefined, "<h6>A</h6>"],
  ["# A {#a.b}", 'x.y."', '<h2 id="h:x_y_&quot;:a.b">A</h2>'],
  ["###### A", "x", "<h6>A</h6>"],
])("renderHeader of %j in chapter %j", (line, chapter, html) => {
  expect(renderHeader(parseHeader([..."abcdef"], line), { chapter })).toBe(html);
});

test("a tracker starts at the root, and a very long title is escaped whole", () => {
  expect(new HeaderTracker().path).toEqual([]);
  const header = parseHeader([], `# ${"<".repeat(20_000)}`);
  expect(header.anchorIndex).toBe(-1);
  expect(renderHeader(header)).toBe(`<h1>${"&lt;".repeat(20_000)}</h1>`);
});
