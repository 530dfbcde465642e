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
  fallBackOnText: (ties: Tie[]) => Patch;
}

/** It changes how a schema runs, and gives the function that undoes that. */
export type Patch = () => () => void;

/** A value of which only the parse itself can tell whether the text should have been given. */
export interface Tie {
  text: string;
  converted: unknown;
  onTextTaken: () => void;
}

/** An asynchronous one cannot be tried, and is `undefined`. */
export type Preprocessors = (Preprocessor | undefined)[];

/** A schema's preprocessors, and the ties that one walk has met under each. */
export interface Trials {
  preprocessors: Preprocessors;
  ties: Map<Preprocessor, Tie[]>;
}

/** Which of the two a preprocessor should get. Where that is `unclear`, it gets the converted one. */
export function chooseInput(
  tie: Tie,
  expected: Expectation,
  { preprocessors, ties }: Trials,
): "text" | "converted" | "unclear" {
  const { text, converted } = tie;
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
    if (!withRefinements) noteTie(tie, preprocessor, ties);
  }
  if (isSame(ofText.output, converted)) return "text";
  const onlyWrapsText = isSame(ofText.output, [text]) && isSame(ofConverted.output, converted);
  return onlyWrapsText || !takesText ? "converted" : "unclear";
}

function noteTie(tie: Tie, preprocessor: Preprocessor, ties: Trials["ties"]): void {
  // The parse knows a tie by its value, which `1.0` would share with `1`.
  if (typeof tie.converted !== "object" && JSON.stringify(tie.converted) !== tie.text) return;
  if (!ties.has(preprocessor)) ties.set(preprocessor, []);
  ties.get(preprocessor)!.push(tie);
}
