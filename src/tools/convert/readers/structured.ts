// What the readers of YAML and TOML share.
import { refusal } from "../../../core/diagnostics/config-error.js";
import type { Span } from "../../../core/syntax/grammar.js";
import type { Conversion } from "../conversion.js";
import { NOTES, tooManyValues, tooMuchForParser } from "../messages.js";

/** The parsers of YAML and TOML take up to 4 kB for a value, and a full heap ends the process. */
const MOST_VALUES = 500_000;

/** Runs a parser that takes much memory, and recurses. */
export function guarded<Tree>(
  format: string,
  { text, options }: Conversion,
  parse: () => Tree,
): Tree {
  // Nearly every value ends at a line end or a comma, so those are counted.
  const valueEnd = /[\n,]/g;
  for (let count = 1; valueEnd.test(text); count++) {
    if (count > MOST_VALUES) throw refusal(tooManyValues(format, MOST_VALUES), options.filename);
  }
  try {
    return parse();
  } catch (caught) {
    throw caught instanceof RangeError
      ? refusal(tooMuchForParser(format), options.filename)
      : caught;
  }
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
  const spelling = written.replaceAll("_", "");
  // Under `%YAML 1.1`, 010 is eight.
  const isDecimal = /^[-+.\de]+$/i.test(spelling) && Number(spelling) === Number(value);
  if (isDecimal) return spelling;
  const isFinite = typeof value === "bigint" || Number.isFinite(value);
  conversion.note(place, isFinite ? NOTES.notDecimal : NOTES.notFinite);
  return String(value);
}
