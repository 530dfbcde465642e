// What the readers of YAML and TOML share.
import { refusal } from "../../../core/diagnostics/config-error.js";
import type { Problem } from "../../../core/diagnostics/diagnostic.js";
import type { Span } from "../../../core/syntax/grammar.js";
import { NOTES, type Conversion, type Format } from "../conversion.js";

/** The parsers of YAML and TOML take up to 4 kB for a value, and a full heap ends the process. */
const MOST_VALUES = 500_000;

/** Runs a parser that takes much memory, and recurses. */
export function guarded<Tree>({ text, format, options }: Conversion, parse: () => Tree): Tree {
  // Nearly every value ends at a line end or a comma, so those are counted.
  const valueEnd = /[\n,]/g;
  for (let count = 1; valueEnd.test(text); count++) {
    if (count <= MOST_VALUES) continue;
    const message = `this ${format.toUpperCase()} has more than ${MOST_VALUES} lines and commas, which could exhaust the memory`;
    const hint = "split it, or convert it from JSON";
    throw refusal({ code: "limit-exceeded", message, hint }, options.filename);
  }
  try {
    return parse();
  } catch (caught) {
    if (!(caught instanceof RangeError)) throw caught;
    throw refusal(tooMuchForParser(format), options.filename);
  }
}

export function tooMuchForParser(format: Format): Problem {
  const message = `the ${format.toUpperCase()} parser cannot read this: it nests too deeply, or a value is too long`;
  return { code: "limit-exceeded", message };
}

/**
 * A number of YAML or TOML, as `coerce` reads it. A decimal one keeps its digits, even those that
 * `value` has lost. Any other, such as `0xff` or `inf`, is written as JavaScript prints it.
 */
export function numberText(
  value: number | bigint,
  written: string,
  place: Span,
  conversion: Conversion,
): string {
  const digits = written.replaceAll("_", "");
  // Under `%YAML 1.1`, 010 is eight.
  const isDecimal = /^[-+.\de]+$/i.test(digits) && Number(digits) === Number(value);
  if (isDecimal) return digits;
  const isFinite = typeof value === "bigint" || Number.isFinite(value);
  conversion.note(place, isFinite ? NOTES.notDecimal : NOTES.notFinite);
  return String(value);
}
