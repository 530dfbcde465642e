import { expect, test } from "vitest";
import * as main from "../../../src/index.js";
import * as node from "../../../src/node.js";

const [header] = main.parse("# A").children;

test.each([
  ["parse", [42], "source"],
  ["parse", [undefined, { recover: true }], "source"],
  ["parse", ["", null], "options"],
  ["parse", ["", { recover: "yes" }], "options.recover"],
  ["parse", ["", { filename: 1 }], "options.filename"],
  ["toFlatMap", [{}], "source"],
  ["toFlatMap", ["", { separator: "" }], "options.separator"],
  ["toFlatMap", ["", { onWarning: true }], "options.onWarning"],
  ["toFlatMap", ["", { limits: { maxDepth: NaN } }], "options.limits.maxDepth"],
  ["toFlatMap", ["", { limits: { depth: 1 } }], "options.limits.depth"],
  ["toFlatMap", ["", { separator: 1 }], "options.separator"],
  ["toFlatMap", ["", { encoding: 1 }], "options.encoding"],
  ["toFlatMap", ["", { limits: 1 }], "options.limits"],
  ["toFlatMap", ["", { limits: { maxDepth: -1 } }], "options.limits.maxDepth"],
  ["toFlatMap", ["", { limits: { maxDepth: 0.5 } }], "options.limits.maxDepth"],
  ["toFlatMap", [{ children: [], diagnostics: [] }], "source"],
  ["toFlatMap", [{ type: "document", diagnostics: [] }], "source"],
  ["formatDiagnostics", [[null], ""], "diagnostics"],
  ["formatDiagnostics", [[], "", 1], "options"],
  ["formatDiagnostics", [[], "", { color: 1 }], "options.color"],
  ["sections", ["", { allowLevelSkips: 1 }], "options.allowLevelSkips"],
  ["renderHeader", [null], "header"],
  ["renderHeader", [{ ...header, level: 0 }], "header"],
  ["renderHeader", [{ ...header, type: "entry" }], "header"],
  ["renderHeader", [header, 1], "options"],
  ["extentOf", [main.parse("k"), {}], "node"],
  ["renameKey", ["", "k"], "name"],
  ["decode", ["text"], "bytes"],
  ["decode", [new Uint8Array(), { encoding: "morse" }], "options.encoding"],
  ["positionOf", [null, "key"], "node"],
  ["positionOf", [header, "name"], "part"],
  ["formatDiagnostics", [new Error(), ""], "diagnostics"],
  ["formatDiagnostics", [[]], "text"],
  ["sections", [["# A"]], "source"],
  ["parseHeader", ["A", "# B"], "path"],
  ["parseHeader", [[], 1], "line"],
  ["parseHeader", [[], "a\n# B"], "line"],
  ["renderHeader", [{ ...header, level: "1><script" }], "header"],
  ["renderHeader", [header, { chapter: 1 }], "options.chapter"],
  ["setValue", [Buffer.from(""), "k", "v"], "text"],
  ["setValue", ["", [], "v"], "key"],
  ["setValue", ["", "k", 1], "value"],
  ["removeKey", ["", [1]], "key"],
  ["removeSection", [""], "path"],
  ["renameSection", ["", "A"], "title"],
  ["format", [null], "text"],
  ["stringify", ["k v"], "data"],
  ["stringify", [new Map([[1, "v"]])], "data"],
  ["toObject", [null], "source"],
  ["validate", ["", {}], "schema"],
  ["loadConfigSync", [], "options"],
  ["loadConfigSync", [{ files: [], coerce: true }], "coerce"],
  ["loadConfigSync", [{ files: [], env: { prefix: "", aliases: { A: 1 } } }], "env.aliases.A"],
  ["loadConfigSync", [{ files: [], env: { prefix: "", fileSuffix: true } }], "env.fileSuffix"],
  ["loadConfigSync", [{ files: "a.md" }], "files"],
  ["loadConfigSync", [{ files: [null] }], "files[0]"],
  ["loadConfigSync", [{ files: [], env: {} }], "env.prefix"],
  ["loadConfigSync", [{ files: [], env: { prefix: "", source: { A: 1 } } }], "env.source.A"],
  ["loadConfigSync", [{ files: [], schema: null }], "schema"],
  ["readConfigSync", [0], "path"],
  ["readConfigSync", [new URL("data:,a")], "path"],
])("%s(%j) names %s", (name, args, argument) => {
  const call = () => ({ ...main, ...node })[name](...args);
  expect(call).toThrow(TypeError);
  expect(call).toThrow(new RegExp(`^${argument.replace(/[[.\]]/g, "\\$&")} `));
  expect(call).not.toThrow(/must be {2}/);
});

test.each([
  [null, "options must be an object (received null)"],
  [{ filename: ["hunter2"] }, "options.filename must be a string (received array)"],
  [{ limits: { a: 1 } }, "options.limits.a is not one of maxLength, maxLines, "],
])("%j is told what is expected, and the kind that was given", (options, message) => {
  expect(() => main.parse("", options)).toThrow(message);
});

test("a limit that is undefined keeps its default", () => {
  expect(main.toFlatMap("# A\nk", { limits: { maxDepth: undefined } }).size).toBe(1);
});
