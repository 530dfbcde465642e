// What must hold for every edit of every valid text.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import {
  ConfigError,
  extentOf,
  format,
  parse,
  removeKey,
  removeSection,
  renameKey,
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

/**
 * For each comment, the index among the entries and headers of the one that it belongs to, or -1.
 * This is the rule of tooling.md, written from that page and apart from the source's.
 */
export function owners(text: string): number[] {
  const nodes = parse(text).children;
  const named = nodes.filter(isNamed);
  const touch = (i) =>
    nodes[i] && nodes[i + 1]?.position.start.line === nodes[i].position.end.line + 1;
  const isComment = (i) => nodes[i]?.type === "comment";
  return [...nodes.keys()].filter(isComment).map((index) => {
    if (index === 0 && /^\ufeff?[^\S\r\n]*<!-- header-config -->/.test(text)) return -1;
    let [first, last] = [index, index];
    while (isComment(first - 1) && touch(first - 1)) first--;
    while (isComment(last + 1) && touch(last)) last++;
    if (touch(last) && isNamed(nodes[last + 1])) return named.indexOf(nodes[last + 1]);
    if (touch(first - 1) && isNamed(nodes[first - 1])) return named.indexOf(nodes[first - 1]);
    while (isComment(last + 1)) last++;
    return first > 0 && nodes[last + 1]?.type === "header" ? named.indexOf(nodes[last + 1]) : -1;
  });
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
    const old = after.filter(isNamed).map((node) => (isNew(node) ? undefined : node));
    const kept = old.filter((node) => node && (!isTarget(node) || before.some(isTarget)));
    assert.deepEqual(
      owners(result).map((index) => (index < 0 ? null : kept.indexOf(old[index]))),
      owners(text).map((index) => (index < 0 ? null : index)),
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

/** With `comments`, a node goes with its extent, and no other node loses a comment or a blank line doubles. */
export function assertRemoveWithComments(text: string, n: number) {
  const document = parse(text);
  const nodes = document.children;
  const doubled = (source) =>
    source.replace(/\r\n?/g, "\n").match(/\n(?=(?:[^\S\n]*\n){2})/g) ?? [];
  for (const [type, remove] of [
    ["entry", removeKey],
    ["header", removeSection],
  ]) {
    const target = pick(nodes, type, n);
    if (!target) continue;
    const pathOf = (node) => (type === "entry" ? fullKey(node) : node.path);
    const result = remove(text, pathOf(target), { comments: true });
    const extents = nodes
      .filter((node) => node.type === type && isDeepStrictEqual(pathOf(node), pathOf(target)))
      .map((node) => extentOf(document, node));
    const stays = ({ position: { start } }) =>
      !extents.some((gone) => gone.start.offset <= start.offset && start.offset < gone.end.offset);
    assert(doubled(result).length <= doubled(text).length);
    // What stands between two headers of one section goes with them.
    if (extents.length > 1) continue;
    assert.deepEqual(
      meaning(result),
      meaning(text).filter((_, index) => stays(nodes[index])),
    );

    const [named, comments] = [
      nodes.filter(isNamed),
      nodes.filter(({ type }) => type === "comment"),
    ];
    const after = owners(result).map((index) => named.filter(stays)[index]);
    const before = owners(text).filter((_, index) => stays(comments[index]));
    before.forEach((owner, index) => assert(owner < 0 || after[index] === named[owner]));
  }
}

export function assertRenameKey(text: string, n: number) {
  const entry = pick(meaning(text), "entry", n);
  if (!entry || toFlatMap(text).has([...entry.path, "new"].join(":"))) return;
  const result = renameKey(text, fullKey(entry), "new");
  assert.equal(renameKey(text, fullKey(entry), [...entry.path, "new"].join(":")), result);
  assert.deepEqual(owners(result), owners(text));
}

export function assertRename(text: string, n: number, title: string) {
  const before = meaning(text);
  const { path } = pick(before, "header", n) ?? {};
  if (!path) return;
  const expected = before.map((node) =>
    startsWith(node.path, path) ? { ...node, path: node.path.with(path.length - 1, title) } : node,
  );
  const result = attempt(() => renameSection(text, path, path.with(-1, title).join(":")));
  if (!(result instanceof ConfigError))
    return assert.deepEqual([meaning(result), owners(result)], [expected, owners(text)]);
  const keys = expected.filter(({ key }) => key).map((node) => fullKey(node).join(":"));
  assert.equal(result.code, "unrepresentable");
  assert(!isPlain(title) || new Set(keys).size < keys.length, result.message);
}

export function assertFormat(text: string) {
  const formatted = format(text);
  assert.deepEqual(meaning(formatted), meaning(text));
  assert.equal(format(formatted), formatted);
  assert.deepEqual(owners(formatted), owners(text));
}
