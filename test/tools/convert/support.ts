import { expect } from "vitest";
import { convert } from "../../../src/tools/convert/index.js";
import { parse, toFlatMap } from "../../../src/index.js";
import { resolveOptions } from "../../../src/core/source/options.js";
import { failure } from "../../support/diagnostics.js";

/** Converts a text that must convert. Each note, other than a warning's, is given as `line: message`. */
export function converted(source: string, format) {
  const { text, notes } = convert(source, format, resolveOptions());
  const warnings = notes.filter(({ message }) => message.startsWith("the result gets"));
  expect(warnings.map(({ message }) => message)).toEqual(
    parse(text).diagnostics.map(({ message }) => expect.stringContaining(message)),
  );
  return {
    text,
    values: Object.fromEntries(toFlatMap(text)),
    notes: notes
      .filter((note) => !warnings.includes(note))
      .map(({ line, message }) => `${line}: ${message}`),
  };
}

/** The errors of a text that must be refused, each as `code line`. */
export function refused(source: string, format, options = {}) {
  const { diagnostics } = failure(() => convert(source, format, resolveOptions(options)));
  expect(JSON.stringify(diagnostics)).not.toContain("hunter2");
  return diagnostics.map(({ code, position }) => `${code} ${position?.start.line}`);
}

export const matching = (patterns: RegExp[]) => patterns.map((p) => expect.stringMatching(p));
