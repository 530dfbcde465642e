// What must hold for every text. The property tests and the fuzzer both run these.
import assert from "node:assert/strict";
import {
  ConfigError,
  formatDiagnostics,
  parse,
  positionOf,
  sections,
  toFlatMap,
  toNamespace,
  toObject,
} from "../../src/index.js";
import { slice } from "../support/diagnostics.js";

/** What `action` returns, or the `ConfigError` that it throws. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
}

function assertCounted(text, position) {
  assert(position.start.offset <= position.end.offset && position.end.offset <= text.length);
  for (const { line, column, offset } of [position.start, position.end]) {
    const lines = text
      .slice(0, offset)
      .replace(/^\ufeff/, "")
      .split(/\r\n|\r|\n/);
    assert.deepEqual([line, column], [lines.length, lines.at(-1).length + 1]);
  }
}

export function assertPositions(text: string) {
  const { children, diagnostics, position } = parse(text, { recover: true });
  for (const located of [...diagnostics, ...diagnostics.flatMap((d) => d.related ?? [])]) {
    assertCounted(text, located.position);
  }
  assertCounted(text, position);
  assert.doesNotMatch(formatDiagnostics(diagnostics, text), /[^\P{Cc}\n]|\p{Cs}/u);

  let [end, between] = [0, ""];
  for (const node of children) {
    assertCounted(text, node.position);
    assert(node.position.start.offset >= end);
    between += text.slice(end, node.position.start.offset);
    end = node.position.end.offset;

    const source = slice(text, node.position);
    assert.equal(source, source.trim());
    if (node.type === "comment") assert(`<!--${node.value}-->`.startsWith(source));
    if (node.type === "divider") assert.match(source, /^(-+|=+)$/);
    for (const part of ["title", "anchor", "key", "value"] as const) {
      const range = positionOf(node, part);
      if (!range) continue;
      assertCounted(text, range);
      if (part === "value" && node.fenceStart) assert.match(slice(text, range), /^(```|~~~)/);
      else assert.equal(slice(text, range), node[part]);
    }
  }
  const isValid = diagnostics.every(({ severity }) => severity !== "error");
  if (isValid) assert.equal((between + text.slice(end)).trim(), "");
}

/** What a reader gives: a value or errors, and warnings. */
function outcomeOf(read, source, separator: string) {
  const warnings = [];
  const result = attempt(() => read(source, { separator, onWarning: (w) => warnings.push(w) }));
  return result instanceof ConfigError
    ? { errors: result.diagnostics, warnings }
    : { value: result instanceof Map ? [...result] : result, warnings };
}

function flatEntries(object, separator: string, prefix = "") {
  return Object.entries(object).flatMap(([name, value]) =>
    typeof value === "string"
      ? [[prefix + name, value]]
      : flatEntries(value, separator, prefix + name + separator),
  );
}

/** An object differs from the map only in that no name can be both a value and a section. */
function assertObjectMatchesMap(object, map, separator: string) {
  if (map.errors) return assert.deepEqual(object, map);
  assert.deepEqual(object.warnings, map.warnings);
  if (object.errors) return assert(object.errors.every(({ code }) => code === "key-conflict"));
  assert.deepEqual(new Map(flatEntries(object.value, separator)), new Map(map.value));
}

/** The entries of a namespace and all below it, each with the flat key that its place gives it. */
function entriesWithin({ path, entries, namespaces }, separator: string) {
  return [
    ...Array.from(entries, ([key, entry]) => [[...path, key].join(separator), entry]),
    ...[...namespaces.values()].flatMap((child) => entriesWithin(child, separator)),
  ];
}

function throughNamespace(source, options) {
  const entries = entriesWithin(toNamespace(source, options), options.separator);
  entries.sort(([, a], [, b]) => a.position.start.offset - b.position.start.offset);
  return entries.map(([key, { value }]) => [key, value]);
}

export function assertReadersAgree(text: string) {
  for (const separator of [":", "aa"]) {
    const document = parse(text, { recover: true, separator });
    const map = outcomeOf(toFlatMap, text, separator);
    const object = outcomeOf(toObject, text, separator);
    assert.deepEqual(map, outcomeOf(toFlatMap, document, separator));
    assert.deepEqual(object, outcomeOf(toObject, document, separator));
    assert.deepEqual(map, outcomeOf(throughNamespace, text, separator));
    assert.deepEqual(map, outcomeOf(throughNamespace, document, separator));
    assertObjectMatchesMap(object, map, separator);

    const keys = document.children
      .filter((n) => n.type === "entry")
      .map((n) => [...n.path, n.key].join(separator));
    const duplicates = document.diagnostics.filter(({ code }) => code === "duplicate-key");
    assert.equal(duplicates.length, keys.length - new Set(keys).size);
  }
}

export function assertSectionsCoverText(text: string) {
  const found = attempt(() => sections(text, { allowLevelSkips: true }));
  if (found instanceof ConfigError) return;
  for (const { content, position } of found) {
    assertCounted(text, position);
    assert.equal(slice(text, position), content);
  }
  const pieces = found.map(
    ({ header, content }) => (slice(text, header?.position) ?? "") + content,
  );
  assert.equal(pieces.join("").replace(/\s/g, ""), text.replace(/\s/g, ""));
}
