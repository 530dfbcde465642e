import { expectTypeOf, test } from "vitest";
import { formatDiagnostics, positionOf } from "../../src/core.js";
import type { Entry, Header, Position } from "../../src/core.js";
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
