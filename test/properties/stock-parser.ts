import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import peggy from "peggy";
import * as optimised from "../../grammar/parser.js";

const grammar = readFileSync(new URL("../../grammar/header-config.peggy", import.meta.url), "utf8");
const stock = peggy.generate(grammar, { allowedStartRules: Object.keys(optimised) });

/** Every call that a parser makes to its listener, and what it returns. */
function trace(run) {
  const calls = [];
  const listener = new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) =>
          void calls.push([name, args]),
    },
  );
  const result = run({ listener });
  // Stock Peggy returns the matches of a sequence even when nobody wants them.
  return { calls, result: Array.isArray(result) ? undefined : result };
}

export function assertSameAsStock(text: string) {
  for (const [startRule, read] of Object.entries(optimised)) {
    assert.deepEqual(
      trace((options) => read(text, options)),
      trace((options) => stock.parse(text, { ...options, startRule })),
    );
  }
}
