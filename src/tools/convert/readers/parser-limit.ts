import { refusal } from "../../../core/diagnostics/config-error.js";
import { tooManyValues } from "../messages.js";
import type { Conversion } from "../conversion.js";

/** The parsers of YAML and TOML take up to 4 kB for a value, and a full heap ends the process. */
const MOST_VALUES = 500_000;

/** Nearly every value ends at a line end or a comma, so those are counted before parsing. */
export function checkValueCount(format: string, { text, options }: Conversion): void {
  const valueEnd = /[\n,]/g;
  for (let count = 1; valueEnd.test(text); count++) {
    if (count > MOST_VALUES) throw refusal(tooManyValues(format, MOST_VALUES), options.filename);
  }
}
