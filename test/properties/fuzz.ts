// Runs the properties on mutated fixtures. Usage: npm run fuzz [-- SECONDS [SEED]]
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ConfigError, parse } from "../../src/index.js";
import cases from "../fixtures/cases.json";
import { anyName, TOKENS, validFile } from "./arbitraries.js";
import {
  assertPositions,
  assertReadersAgree,
  assertSectionsCoverText,
  attempt,
} from "./reading.js";
import { assertSameAsStock, assertStockTreeMatches } from "./stock-parser.js";
import { assertFormat, assertRemove, assertRename, assertSet } from "./writing.js";

const [seconds = 180, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const example = readFileSync(new URL("../../docs/examples/config.md", import.meta.url), "utf8");
const fixture = fc.oneof(
  fc.constantFrom(example, ...cases.map(({ text }) => text)),
  validFile.map(({ text }) => text),
);

const mutation = fc.tuple(
  fc.nat(),
  fc.nat(4),
  fc.oneof(fc.constantFrom("", ...TOKENS), anyName, fixture),
);
const mutant = fc.tuple(fixture, fc.array(mutation, { maxLength: 4 })).map(([start, mutations]) =>
  mutations.reduce((text, [place, removed, inserted]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + inserted + text.slice(at + removed);
  }, start),
);

let [texts, valid] = [0, 0];
const names = fc.array(anyName, { maxLength: 3 });
const property = fc.property(mutant, fc.nat(), names, anyName, (text, n, names, word) => {
  texts++;
  assertSameAsStock(text);
  assertStockTreeMatches(text);
  assertPositions(text);
  assertReadersAgree(text);
  assertSectionsCoverText(text);
  const bytes = Buffer.from(text, n % 2 ? "utf8" : "utf16le");
  bytes[n % bytes.length] = n >> 8;
  parse(bytes, { recover: true });

  if (attempt(() => parse(text)) instanceof ConfigError) return;
  valid++;
  assertSet(text, n, names, word);
  assertRemove(text, n);
  assertRename(text, n, word);
  assertFormat(text);
});

const end = Date.now() + 1000 * seconds;
for (let batch = seed; Date.now() < end; batch++)
  fc.assert(property, { seed: batch, numRuns: 1000 });
console.log(`Seed ${seed}: ${texts} texts, ${valid} of them valid and edited, no failure`);
