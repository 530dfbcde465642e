// A `z.preprocess` exports the type that it makes, so nothing says whether its function was written
// for a text, as `(v) => v.split(",")` is, or for any value, as `(v) => v ?? 5` is. It is tried.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { classOf } from "../../core/prelude.js";
import { entriesIn, isSame } from "../json-schema/json-schema.js";
import type { Expectation } from "./expectation.js";
import type { Conversion } from "./follow.js";

/** A function, and the schema that runs it and then checks its result. */
export interface Preprocess {
  apply: (value: unknown, context: object) => unknown;
  schema: StandardSchemaV1;
  /** What lets that schema take a result of another type: `z.coerce` or a `catch`, or a second function. */
  leniency: "coercion" | "preprocess" | undefined;
  /** Whether the value may go to another alternative of a union instead. */
  hasRivals?: boolean;
  /** Whether the types come from a JSON Schema that the caller gave, and so may describe the function's input. */
  isTypeGiven?: boolean;
}

export interface Question {
  schema: StandardSchemaV1;
  input: unknown;
}

export type Answer = "accepted" | "refused" | "threw";

/** Work that yields to ask what a schema says of an input. Its caller decides whether that blocks. */
export type Asks<Result> = Generator<Question, Result, Answer>;

type Choice = "text" | "converted" | "unclear";

/** Takes back a conversion if the function needs the text. In doubt it stays, with a warning. */
export function* settleInput(conversion: Conversion, preprocess: Preprocess): Asks<void> {
  const { node, text } = conversion;
  const choice = yield* chooseInput(conversion, preprocess);
  if (choice === "text" && !preprocess.hasRivals) node.keepText(text);
  else if (choice !== "converted") node.ambiguity = "preprocess";
}

function* chooseInput({ node, text }: Conversion, preprocess: Preprocess): Asks<Choice> {
  const { apply, schema, leniency, isTypeGiven } = preprocess;
  // It may well call a vault.
  if (classOf(apply).includes("Async")) return "unclear";
  const converted = node.value;
  // The function may change an array in place.
  const copy = (): unknown => JSON.parse(JSON.stringify(converted));
  const [ofText, ofConverted] = [attempt(apply, text), attempt(apply, copy())];
  if (!ofText || !ofConverted) return ofText ? "text" : "converted";
  if (ofText.isPromise || ofConverted.isPromise) return ofText.isPromise ? "unclear" : "text";

  const isBoolean = typeof converted === "boolean";
  // `(v) => v === "true"` makes `yes` false, and `Boolean` makes `no` true.
  if (isBoolean && ofText.output === !converted) return "unclear";
  if (isSame(ofText.output, ofConverted.output)) return "converted";
  const readsTextAsWeDo = isSame(ofText.output, converted);
  if (readsTextAsWeDo && isBoolean) {
    // `(v) => !v` was written for a boolean. `(v) => v === "true"` cannot tell one from the other.
    const takesBoolean = isTypeGiven && attempt(apply, !converted)?.output === converted;
    return takesBoolean ? "converted" : "text";
  }

  const changesNothing = ofText.output === text && isSame(ofConverted.output, converted);
  if (!leniency || (leniency === "coercion" && changesNothing)) {
    const textFits = mayFit(ofText.output, node.expectedBeforeUnions);
    const convertedFits = mayFit(ofConverted.output, node.expectedBeforeUnions);
    if (convertedFits && !textFits) return "converted";
    if (textFits && !convertedFits && !isTypeGiven) return "text";
  }

  // Only the schema can tell. The likelier input goes first, so that the other seldom has to.
  const toText = readsTextAsWeDo && !isTypeGiven ? yield { schema, input: text } : undefined;
  if (toText === "accepted") return "text";
  const toConverted = yield { schema, input: copy() };
  const onlyWrapsText = isSame(ofText.output, [text]) && isSame(ofConverted.output, converted);
  if (toConverted === "accepted" && onlyWrapsText) return "converted";

  // If neither input will do, the choice decides which error is reported. A throw, such as a vault's,
  // comes before a refusal, unless it may only be a second function's way to refuse a type.
  const prefersThrow = leniency !== "preprocess";
  const choices: Record<`converted ${Answer}, text ${Answer}`, Choice> = {
    "converted accepted, text accepted": "unclear",
    "converted accepted, text refused": "converted",
    "converted accepted, text threw": "unclear",
    "converted refused, text accepted": "text",
    "converted refused, text refused": readsTextAsWeDo ? "text" : "converted",
    "converted refused, text threw": prefersThrow ? "text" : "converted",
    "converted threw, text accepted": "text",
    "converted threw, text refused": prefersThrow ? "converted" : "text",
    "converted threw, text threw": readsTextAsWeDo ? "text" : "unclear",
  };
  return choices[`converted ${toConverted}, text ${toText ?? (yield { schema, input: text })}`];
}

/** What the function makes of a value, or `undefined` if it throws or reports an issue. */
function attempt(
  apply: Preprocess["apply"],
  value: unknown,
): { output: unknown; isPromise: boolean } | undefined {
  const issues: unknown[] = [];
  try {
    const addIssue = (issue: unknown): void => void issues.push(issue);
    const output = apply(value, { value, issues, addIssue, path: [] });
    // Nobody will wait for it, and an unhandled rejection would end the process.
    if (output instanceof Promise) output.catch(() => {});
    return issues.length > 0 ? undefined : { output, isPromise: output instanceof Promise };
  } catch {
    return undefined;
  }
}

/** Whether some data has the expected types. What JSON has no type for, such as a date, may. */
function mayFit(data: unknown, expected: Expectation): boolean {
  const hasUntypedAlternative = expected.rules.some(({ unions }) =>
    unions.some((union) => union.typedAlternatives.length < union.alternatives.length),
  );
  if (expected.allowed.isOpen || hasUntypedAlternative) return true;
  const kind = classOf(data);
  if (/^(?:String|Number|Boolean|Null)$/.test(kind)) return expected.admits(data);
  if (Array.isArray(data)) {
    const itemFits = (item: unknown, index: number): boolean => mayFit(item, expected.item(index));
    return expected.allowed.takes("array") && data.every(itemFits);
  }
  if (kind !== "Object") return true;
  return (
    expected.allowed.takes("object") &&
    entriesIn(data).every(([name, member]) => mayFit(member, expected.property(name)))
  );
}
