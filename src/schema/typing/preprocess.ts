// A `z.preprocess` exports the type that it makes, so nothing says whether its function was written
// for a text, as `(v) => v.split(",")` is, or for any value, as `(v) => v ?? 5` is. It is tried.
import { admits, allowedBy } from "../json-schema/allowed.js";
import type { Expectation } from "./expectation.js";

/** Our own keyword, which holds the index of a schema's preprocessor. It is never exported. */
export const PREPROCESSOR = "x-preprocessor";

/** What came of an input. It is `undefined` if that was refused, or if the function threw. */
export type Attempt = (input: unknown) => { output: unknown } | undefined;

/** The function alone, and the function with the schema after it. An asynchronous one has neither. */
export type Preprocessors = ({ prepare: Attempt; parse: Attempt } | undefined)[];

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

  const { prepare, parse } = preprocessor;
  // The function may change an array in place.
  const copy = (): unknown => JSON.parse(JSON.stringify(converted));
  const [ofText, ofConverted] = [prepare(text), prepare(copy())];
  if (!ofText || !ofConverted) return ofText ? "text" : "converted";
  const [takesText, takesConverted] = [!!parse(text), !!parse(copy())];
  if (takesText !== takesConverted) return takesText ? "text" : "converted";

  if (isSame(ofText.output, ofConverted.output)) {
    // `(v) => v === "true"` makes `yes` false, whichever it gets.
    return typeof converted === "boolean" && ofText.output === !converted ? "unclear" : "converted";
  }
  if (isSame(ofText.output, converted)) return "text";
  const onlyWrapsText = isSame(ofText.output, [text]) && isSame(ofConverted.output, converted);
  return onlyWrapsText || !takesText ? "converted" : "unclear";
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const [left, right] = [Object.entries(a), Object.entries(b)];
  return (
    left.length === right.length &&
    left.every(
      ([name, member], index) => right[index]![0] === name && isSame(member, right[index]![1]),
    )
  );
}
