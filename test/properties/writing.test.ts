import fc from "fast-check";
import { expect, test } from "vitest";
import { ConfigError, format, parse, stringify, toFlatMap } from "../../src/index.js";
import { search } from "../support/thorough.js";
import { anyName, anyText, commentedFile, validFile } from "./arbitraries.js";
import { attempt } from "./reading.js";
import {
  assertFormat,
  assertRemove,
  assertRemoveWithComments,
  assertRename,
  assertRenameKey,
  assertSet,
} from "./writing.js";

const settings = search(2000);
const check = (...args) => fc.assert(fc.property(...args), settings);

const isValid = (text) => !(attempt(() => parse(text)) instanceof ConfigError);
const files = fc.oneof(
  validFile.map(({ text }) => text),
  anyText.filter(isValid),
  commentedFile,
);
const values = fc.oneof(
  anyName,
  anyText.map((text) => text.replace(/[\r\0]/g, "")),
);

test("setValue changes one key, or is refused for a reason", () => {
  check(files, fc.nat(), fc.array(anyName, { maxLength: 3 }), values, assertSet);
});

test("removing changes nothing else", () => {
  check(files, fc.nat(), assertRemove);
});

test("removing with comments takes the node's own, and leaves each other node its own", () => {
  check(files, fc.nat(), assertRemoveWithComments);
});

test("a new key or section takes over no comment", () => {
  const names = fc.constantFrom(["k"], ["a", "k"], ["b", "c", "k"]);
  check(commentedFile, fc.nat(), names, fc.constantFrom("v", "a\nb"), assertSet);
});

test("renameKey takes a name or a whole flat key, and moves no comment", () => {
  check(files, fc.nat(), assertRenameKey);
});

test("renameSection changes one title, or is refused for a reason", () => {
  check(files, fc.nat(), anyName, assertRename);
});

test("format changes no meaning and no comment's owner, and nothing the second time", () => {
  check(files, assertFormat);
});

test("stringify writes any file's map so that it reads back", () => {
  check(validFile, ({ map }) => void expect(toFlatMap(stringify(map))).toEqual(map));
});

test("stringify writes any object so that it reads back, or refuses it", () => {
  const section = (member) => fc.dictionary(anyName, member, { maxKeys: 2 });
  const flatten = (data, prefix) =>
    Object.entries(data).flatMap(([name, value]) =>
      typeof value === "string" ? [[prefix + name, value]] : flatten(value, `${prefix}${name}:`),
    );
  let written = 0;
  check(section(fc.oneof(values, section(fc.oneof(values, section(values))))), (data) => {
    const entries = flatten(data, "");
    for (const source of [data, new Map(entries)]) {
      const text = attempt(() => stringify(source));
      if (text instanceof ConfigError) expect(text.code).toBe("unrepresentable");
      else expect([toFlatMap(text), format(text)]).toEqual([new Map(entries), text]);
      if (typeof text === "string" && entries.length > 0) written++;
    }
  });
  expect(written).toBeGreaterThan(settings.numRuns * 0.15);
});
