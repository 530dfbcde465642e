import fc from "fast-check";
import { expect, test } from "vitest";
import { extentOf, findNode, parse } from "../../../src/core.js";
import { anyText } from "../../properties/arbitraries.js";
import { slice } from "../../support/diagnostics.js";
import { search } from "../../support/thorough.js";

// Each text has the extent of `k` in brackets, and `c` stands for a comment.
test.each([
  "[k v]",
  "[c\nc\nk v]\nj v",
  "c\n\n[k v]\n\nc\n\nj v",
  "j v\n[c\nk v]\nc\ni v",
  "[k v\nc\nc]\n\nj v",
  "[k v\nc]",
  "[k v]\nc\n# B",
  "[k v\nc]\n---",
  "# A\n[c\nk\n~~~\nv\n~~~]",
  "<!-- header-config -->\n[k v]",
  "<!-- header-config schema=a.json -->\n[c\nk v]",
  "[<!-- header-config notes -->\nk v]",
  "<!-- header-config -->\nj v\n[c\nk v]",
  "<!-- header-config -->\nj v\n\n[c\n# k]",
  "<!-- header-config -->\nj v\nc\n\n[c\n# k]",
  "<!-- header-config -->\n# A\n[# k]",
  "[k v]\n\nc",
  "[# k]\n# B",
  "[c\n# k\nj v\n## A\nc\ni v]\n\nc\n# B",
  "[# k\nj v]\n\nc\n\nc\n\n# B",
  "[# k\nj v\nc]\n\nc\n# B",
  "[# k\nc]\n\n# B",
  "[# k\nj v\n\nc]\n",
  "[# k\nj v]\n\n---\n\n# B",
  "c\n\n[# k]",
  "j v\nc\n\n[c\n\nc\n# k]",
  "j v\n\nc\n\n---\n[c\n# k]",
  "<!-- header-config -->\n[c\nk\n===\nj v]",
  "<!-- header-config -->\n[# k]",
  "\ufeff  [c\r\n  # k\r\nj v]  \r\n\r\n# B",
])("%j", (marked) => {
  const [before, extent, after] = marked.replace(/\bc\b/g, "<!-- c -->").split(/[[\]]/);
  const text = before + extent + after;
  const document = parse(text);
  const node = document.children.find(({ key, title }) => (key ?? title) === "k");
  const { start, end } = extentOf(document, node);
  expect([start.offset, slice(text, { start, end })]).toEqual([before.length, extent]);
});

test("a comment is its own extent, and the result is a copy", () => {
  const document = parse("<!-- c -->\n<!-- d -->\nk v");
  const comment = document.children[1];
  expect(extentOf(document, comment)).toEqual(comment.position);
  expect(extentOf(document, comment).start).not.toBe(comment.position.start);
});

test("two extents are apart, or one is within the other", () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const document = parse(text, { recover: true });
      const offsets = document.children.map((node) => {
        const { start, end } = extentOf(document, node);
        expect(start.offset).toBeLessThanOrEqual(node.position.start.offset);
        expect(end.offset).toBeGreaterThanOrEqual(node.position.end.offset);
        return [start.offset, end.offset];
      });
      const crossing = offsets.filter(([a, b]) =>
        offsets.some(([c, d]) => a < c && c < b && b < d),
      );
      expect(crossing).toEqual([]);
    }),
    search(3000),
  );
});

test("the extents of all nodes take a few looks at each", () => {
  const document = parse(
    Array.from({ length: 500 }, (_, n) => `<!-- -->\n# S${n}\n<!-- -->\nk v\n## T\n`).join(""),
  );
  const nodes = document.children;
  let looks = 0;
  document.children = new Proxy(nodes, { get: (target, name) => (looks++, target[name]) });
  for (const node of nodes) extentOf(document, node);
  expect(looks / nodes.length).toBeLessThan(100);
});

test("refuses a node of another document", () => {
  const stale = findNode(parse("k v"), "k");
  expect(() => extentOf(parse("k v"), stale)).toThrow(/^node must be one of the document's/);
  expect(() => extentOf(parse(""), undefined)).toThrow(/^node must be/);
  expect(() => extentOf("k v", stale)).toThrow(/^document must be a result of parse/);
});
