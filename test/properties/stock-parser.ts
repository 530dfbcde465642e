import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import peggy from "peggy";
import * as optimised from "../../grammar/parser.js";
import { parse } from "../../src/index.js";

const grammar = readFileSync(new URL("../../grammar/header-config.peggy", import.meta.url), "utf8");
const stock = peggy.generate(grammar, { allowedStartRules: Object.keys(optimised) });
const plain = peggy.generate(grammar);

/** Every node that a parser hands over, and what it returns. */
function trace(run) {
  const calls = [];
  const result = run({ onNode: (...args) => void calls.push(args) });
  return { calls, result };
}

export function assertSameAsStock(text: string) {
  for (const [startRule, read] of Object.entries(optimised)) {
    assert.deepEqual(
      trace((options) => read(text, options)),
      trace((options) => stock.parse(text, { ...options, startRule })),
    );
  }
}

const FIELDS = ["type", "level", "title", "closingHashes", "anchor", "key", "value"];

export function assertStockTreeMatches(text: string) {
  const { children, diagnostics } = parse(text, { recover: true });
  if (diagnostics.some(({ code }) => code === "merge-conflict")) return;
  const tree = plain.parse(text);
  assert.equal(tree.type, "document");
  assert.deepEqual(
    tree.children
      .filter(({ type }) => type !== "fence")
      .map((node) => [node.start, node.end, ...FIELDS.map((field) => node[field])]),
    children.map(({ position: { start, end }, ...node }) => [
      start.offset,
      end.offset,
      ...FIELDS.map((field) => node[field]),
    ]),
  );
}
