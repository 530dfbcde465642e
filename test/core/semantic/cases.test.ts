import { expect, test } from "vitest";
import { parse, toFlatMap } from "../../../src/index.js";
import cases from "../../fixtures/cases.json";
import { failure } from "../../support/diagnostics.js";

test.each(cases.filter(({ map }) => map))("$name", ({ text, map, warnings }) => {
  const heard = [];
  expect([...toFlatMap(text)]).toEqual(map);
  expect([...toFlatMap(Buffer.from(text), { onWarning: (w) => heard.push(w) })]).toEqual(map);
  expect([...toFlatMap(JSON.parse(JSON.stringify(parse(text))))]).toEqual(map);
  expect(heard.map(({ code, position }) => [code, position.start.line])).toEqual(warnings);
  expect(parse(text).diagnostics).toEqual(heard);
});

test.each(cases.filter(({ errors }) => errors))("$name", ({ text, errors }) => {
  const { diagnostics } = failure(() => parse(text));
  const found = diagnostics.map(({ code, position: { start } }) => [
    code,
    start.line,
    start.column,
  ]);
  expect(found.map((parts) => parts.slice(0, errors[0].length))).toEqual(errors);
  expect(failure(() => toFlatMap(text)).diagnostics).toEqual(diagnostics);
  expect(failure(() => toFlatMap(parse(text, { recover: true }))).diagnostics).toEqual(diagnostics);
});
