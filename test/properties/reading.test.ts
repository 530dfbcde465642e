import fc from "fast-check";
import { expect, test } from "vitest";
import { toFlatMap } from "../../src/index.js";
import { search } from "../support/thorough.js";
import { anyText, clashingFile, validFile } from "./arbitraries.js";
import { assertPositions, assertReadersAgree, assertSectionsCoverText } from "./reading.js";
import { assertSameAsStock, assertStockTreeMatches } from "./stock-parser.js";

const settings = search(3000);
const check = (...args) => fc.assert(fc.property(...args), settings);

const texts = fc.oneof(
  anyText,
  validFile.map(({ text }) => text),
);

test.each([
  ["the optimised parser equals stock Peggy's", assertSameAsStock],
  ["the grammar alone gives the nodes of parse", assertStockTreeMatches],
  ["recovery never throws, and every position is right", assertPositions],
  ["the text and its tree give the same map, object, errors and warnings", assertReadersAgree],
  ["sections lose no text", assertSectionsCoverText],
])("%s", (_name, holds) => {
  check(texts, holds);
});

test("the readers agree on which keys are duplicates", () => {
  check(clashingFile, assertReadersAgree);
});

test("a generated file flattens to the map it was made from", () => {
  check(validFile, ({ text, map }) => void expect([...toFlatMap(text)]).toEqual([...map]));
});
