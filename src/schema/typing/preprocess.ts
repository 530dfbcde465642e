// A `z.preprocess` exports the type that it makes, so nothing says whether its function was written
// for a text, as `(v) => v.split(",")` is, or for any value, as `(v) => v ?? 5` is. It is tried.
import { admits, allowedBy } from "../json-schema/allowed.js";
import { isSame } from "../json-schema/json-schema.js";
import type { Expectation } from "./expectation.js";

/** Our own keyword, which holds the index of a schema's preprocessor. It is never exported. */
export const PREPROCESSOR = "x-preprocessor";

export interface Preprocessor {
  /** What the function alone makes of an input. It is `undefined` if the function throws. */
  prepare: (input: unknown) => { output: unknown } | undefined;
  /** Whether the schema after it takes that, as far as can be told without running a transform. */
  accepts: (input: unknown, choice: { withRefinements: boolean }) => boolean;
}

/** An asynchronous one cannot be tried, and is `undefined`. */
export type Preprocessors = (Preprocessor | undefined)[];

/** Which of the two a preprocessor should get. Where that is `unclear`, it gets the converted one. */
export function chooseInput(
  text: string,
  converted: unknown,
  expected: Expectation,
  preprocessors: Preprocessors,
): "text" | "converted" | "unclear" {
  // In `z.preprocess(…).nullable()`, null never reaches the function.
  const rule = [...expected.rules.keys()].find(
    (rule) => PREPROCESSOR in rule.source && (converted !== null || admits(allowedBy(rule), null)),
  );
  if (!rule) return "converted";
  const preprocessor = preprocessors[rule.source[PREPROCESSOR] as number];
  if (!preprocessor) return "unclear";

  const { prepare, accepts } = preprocessor;
  // The function may change an array in place.
  const copy = (): unknown => JSON.parse(JSON.stringify(converted));
  const [ofText, ofConverted] = [prepare(text), prepare(copy())];
  if (!ofText || !ofConverted) return ofText ? "text" : "converted";
  if (isSame(ofText.output, ofConverted.output)) {
    // `(v) => v === "true"` makes `yes` false, whichever it gets.
    return typeof converted === "boolean" && ofText.output === !converted ? "unclear" : "converted";
  }

  // Refinements only break a tie, since one that looks plain may still return a promise.
  let takesText = false;
  for (const withRefinements of [false, true]) {
    takesText = accepts(text, { withRefinements });
    if (takesText !== accepts(copy(), { withRefinements })) return takesText ? "text" : "converted";
    if (!takesText) break;
  }
  if (isSame(ofText.output, converted)) return "text";
  const onlyWrapsText = isSame(ofText.output, [text]) && isSame(ofConverted.output, converted);
  return onlyWrapsText || !takesText ? "converted" : "unclear";
}
