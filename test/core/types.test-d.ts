import { expectTypeOf, test } from "vitest";
import { ConfigError, formatDiagnostics, parse, positionOf } from "../../src/core.js";
import type { AnyDiagnostic, Diagnostic, Entry, Header, Node, Position } from "../../src/core.js";
import { applyEdits, type Fix } from "../../src/index.js";

declare const [entry, header, either, fix]: [Entry, Header, Entry | Header, Fix];

test("a part that always exists is never undefined", () => {
  expectTypeOf(positionOf(entry, "key")).toEqualTypeOf<Position>();
  expectTypeOf(positionOf(entry, "value")).toEqualTypeOf<Position>();
  expectTypeOf(positionOf(header, "title")).toEqualTypeOf<Position>();
  expectTypeOf(positionOf(header, "anchor")).toEqualTypeOf<Position | undefined>();
  expectTypeOf(positionOf(either, "key")).toEqualTypeOf<Position | undefined>();
});

test("a tool's own diagnostics and edits fit", () => {
  const own = { code: "no-caps", severity: "warning", message: "" } as const;
  expectTypeOf(formatDiagnostics([own], "")).toBeString();
  const edit = { position: { start: { offset: 0 }, end: entry.position.end }, text: "" };
  expectTypeOf(applyEdits("", [...fix.edits, edit])).toBeString();
});

test("arrays that are only read may be readonly", () => {
  const related = [{ message: "here", position: entry.position }] as const;
  const own: readonly AnyDiagnostic[] = [{ code: "own", severity: "error", message: "", related }];
  const ours: readonly Diagnostic[] = parse("").diagnostics;
  expectTypeOf(formatDiagnostics(own, "") + formatDiagnostics(ours, "")).toBeString();
  expectTypeOf(new ConfigError(ours).diagnostics).toEqualTypeOf<Diagnostic[]>();
});

test("a document's children are nodes", () => {
  expectTypeOf(parse("").children).toEqualTypeOf<Node[]>();
});
