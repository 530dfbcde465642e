import { expect } from "vitest";
import { convert } from "../../../src/tools/convert/index.js";
import { parse, toFlatMap } from "../../../src/index.js";
import { resolveOptions } from "../../../src/core/source/options.js";
import { failure } from "../../support/diagnostics.js";

/** Converts a text that must convert. Each note is given as `line: message`. */
export function converted(source: string, format) {
  const { text, notes } = convert(source, format, resolveOptions());
  expect(parse(text).diagnostics).toEqual([]);
  return {
    text,
    values: Object.fromEntries(toFlatMap(text)),
    notes: notes.map(({ line, message }) => `${line}: ${message}`),
  };
}

/** The errors of a text that must be refused, each as `code line`. */
export function refused(source: string, format, options = {}) {
  const { diagnostics } = failure(() => convert(source, format, resolveOptions(options)));
  expect(JSON.stringify(diagnostics)).not.toContain("hunter2");
  return diagnostics.map(({ code, position }) => `${code} ${position?.start.line}`);
}

export const matching = (patterns: RegExp[]) => patterns.map((p) => expect.stringMatching(p));
