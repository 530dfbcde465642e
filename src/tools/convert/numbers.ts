import { NOTES } from "./messages.js";
import type { Span } from "../../core/syntax/grammar.js";
import type { Conversion } from "./conversion.js";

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
