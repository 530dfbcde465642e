// What must hold for every edit of every valid text.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import {
  ConfigError,
  format,
  parse,
  removeKey,
  removeSection,
  renameSection,
  setValue,
  toFlatMap,
} from "../../src/index.js";
import { attempt } from "./reading.js";
import { needsAnchor } from "../../src/write/anchors.js";

/** All that a text means, node by node. */
function meaning(text) {
  return parse(text).children.map(({ type, path, key, value, anchor }) => ({
    type,
    path,
    key,
    anchor,
    value: value?.replace(/\r\n?/g, "\n"),
  }));
}

const startsWith = (path, start) => isDeepStrictEqual(path?.slice(0, start.length), start);
const isNamed = ({ path }) => path !== undefined;
const fullKey = ({ path, key }) => [...path, key];
const pick = (nodes, type, n) => {
  const candidates = nodes.filter((node) => node.type === type);
  return candidates[n % candidates.length];
};

/** Names that no file or position can make unwritable. */
const isPlain = (name) => /^[a-c]+$/.test(name);

export function assertSet(text: string, n: number, names: string[], value: string) {
  const before = meaning(text);
  const entry = pick(before, "entry", n);
  const section = n % 5 ? (pick(before, "header", n)?.path ?? []) : [];
  const parts = names.length > 0 ? [...section, ...names] : entry ? fullKey(entry) : ["a"];
  const flatKey = parts.join(":");

  for (const key of [parts, flatKey]) {
    const result = attempt(() => setValue(text, key, value));
    if (result instanceof ConfigError) {
      assert.equal(result.code, "unrepresentable");
      const isTaken = key === parts && /is set twice/.test(result.message);
      assert(isTaken || !parts.every(isPlain) || /[\r\0]/.test(value), result.message);
      continue;
    }
    assert.deepEqual(toFlatMap(result), toFlatMap(text).set(flatKey, value));

    // But for that entry, and new headers on the way to it, the nodes are the same.
    const isTarget = (node) => node.type === "entry" && fullKey(node).join(":") === flatKey;
    const after = meaning(result);
    const { path } = after.find(isTarget);
    const isNew = (node) =>
      node.type === "header" &&
      (node.anchor === null || needsAnchor(node.path.at(-1))) &&
      startsWith(path, node.path) &&
      !before.some((old) => isDeepStrictEqual(old.path, node.path));
    assert.deepEqual(
      after.filter((node) => !isTarget(node) && !isNew(node)),
      before.filter((node) => !isTarget(node)),
    );
    if (key === parts) assert.deepEqual(path, parts.slice(0, -1));
  }
}

export function assertRemove(text: string, n: number) {
  const before = meaning(text);
  const [entry, header] = [pick(before, "entry", n), pick(before, "header", n)];
  if (entry) {
    const rest = before.filter((node) => node !== entry);
    assert.deepEqual(meaning(removeKey(text, fullKey(entry).join(":"))), rest);
  }
  if (header) {
    const rest = before.filter((node) => isNamed(node) && !startsWith(node.path, header.path));
    assert.deepEqual(meaning(removeSection(text, header.path)).filter(isNamed), rest);
  }
}

export function assertRename(text: string, n: number, title: string) {
  const before = meaning(text);
  const { path } = pick(before, "header", n) ?? {};
  if (!path) return;
  const expected = before.map((node) =>
    startsWith(node.path, path) ? { ...node, path: node.path.with(path.length - 1, title) } : node,
  );
  const result = attempt(() => renameSection(text, path, title));
  if (!(result instanceof ConfigError)) return assert.deepEqual(meaning(result), expected);
  const keys = expected.filter(({ key }) => key).map((node) => fullKey(node).join(":"));
  assert.equal(result.code, "unrepresentable");
  assert(!isPlain(title) || new Set(keys).size < keys.length, result.message);
}

export function assertFormat(text: string) {
  const formatted = format(text);
  assert.deepEqual(meaning(formatted), meaning(text));
  assert.equal(format(formatted), formatted);
}
