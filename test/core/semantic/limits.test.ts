import { expect, test } from "vitest";
import { parse, sections, toFlatMap } from "../../../src/index.js";
import { failure, span } from "../../support/diagnostics.js";

test.each([
  ["maxLength", 6, "k vvv\n"],
  ["maxLines", 3, "a\r\nb\r\r"],
  ["maxDepth", 2, "# A\n## B"],
  ["maxKeyLength", 5, "# A\nkey v"],
  ["maxTotalKeyLength", 7, "a\n# A\nb\nc"],
])("%s can be set", (name, enough, text) => {
  const within = { limits: { [name]: enough } };
  expect(toFlatMap(text, within)).toEqual(toFlatMap(text, { limits: { [name]: Infinity } }));

  const past = { limits: { [name]: enough - 1 } };
  const { diagnostics } = failure(() => toFlatMap(text, past));
  expect(diagnostics).toMatchObject([{ code: "limit-exceeded" }]);
  expect(diagnostics[0].message).toMatch(new RegExp(`^\\w.* too .*: ${name} is ${enough - 1}$`));
  expect(diagnostics[0].hint).toContain(`limits.${name}`);
  expect(parse(text, { ...past, recover: true })).toMatchObject({ children: [], diagnostics });
});

test("a limit is the only error", () => {
  const { diagnostics } = parse("k\nk\n## a\0\nlong", {
    recover: true,
    limits: { maxKeyLength: 5 },
  });
  expect(diagnostics).toMatchObject([{ code: "limit-exceeded", position: { start: { line: 4 } } }]);
});

test("limits hold for bytes, documents and free text", () => {
  const limits = { maxLength: 3, maxDepth: 0 };
  expect(failure(() => parse(Buffer.from("éé"), { limits })).message).toContain("maxLength");
  expect(failure(() => toFlatMap(parse("# A"), { limits })).message).toContain("maxDepth");
  expect(failure(() => sections("# A", { limits })).message).toContain("maxDepth");
});

test("long anchors are told apart by their last character", () => {
  const header = (title, end) => `# ${title} {#${"a".repeat(20_000)}${end}}\n`;
  expect(parse(header("A", 1) + header("B", 2)).diagnostics).toEqual([]);
  expect(failure(() => parse(header("A", 1) + header("B", 1))).code).toBe("duplicate-anchor");
});

test("maxKeyLength holds for a tree that was read under a higher limit", () => {
  const limits = { maxKeyLength: 2 };
  expect(failure(() => toFlatMap(parse("key v"), { limits })).code).toBe("limit-exceeded");
});

test.each([
  ["a\nb\nc\nd", { maxLines: 2 }, "3:1-3:1"],
  ["a\n key v", { maxKeyLength: 2 }, "2:2-2:5"],
])("%j under %j is refused at %s", (text, limits, place) => {
  expect(span(failure(() => parse(text, { limits })).position)).toBe(place);
});

test("a tree that is exactly at maxDepth is flattened", () => {
  expect(toFlatMap(parse("# A\nk"), { limits: { maxDepth: 1 } }).size).toBe(1);
});
