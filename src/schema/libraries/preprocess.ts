// A `z.preprocess` exports the type that it makes, so nothing says whether its function was written
// for a text, as `(v) => v.split(",")` is, or for any value, as `(v) => v ?? 5` is. It is tried.
import { classOf, unlessThrown } from "../../core/prelude.js";
import { allowedBy } from "../json-schema/allowed.js";
import { isSame, PREPROCESSOR } from "../json-schema/json-schema.js";
import type { Expectation } from "../typing/expectation.js";
import type { TypedNode } from "../typing/typed-node.js";
import { patch, withPatches, type Patch, type Payload, type ZodNode } from "./zod-patches.js";

/** What the trials need of a schema. Exporting it fills this in. */
export interface Preprocesses {
  /** Each `z.preprocess`, which is a pipe from its function to a schema. */
  pipes: ZodNode[];
  /** The user's transforms and refinements, which a load must run only once. */
  skipped: Set<ZodNode>;
}

/** A value of which only the parse itself can tell whether the text should have been given. */
interface Tie {
  node: TypedNode;
  text: string;
  converted: unknown;
}

/** The trials of one load. */
export class Trials {
  private readonly ties = new Map<ZodNode, Tie[]>();

  constructor(private readonly preprocesses: Preprocesses) {}

  /** Whether a preprocess should get the text that a node was converted from. If in doubt, no. */
  prefersText(node: TypedNode, text: string, { rules }: Expectation): boolean {
    const converted = node.value;
    // In `z.preprocess(…).nullable()`, null never reaches the function.
    const rule = rules.find(
      (one) => PREPROCESSOR in one.source && (converted !== null || allowedBy(one).admits(null)),
    );
    if (!rule) return false;
    const pipe = this.preprocesses.pipes[rule.source[PREPROCESSOR] as number];
    const canBeTried = pipe && !isAsync(pipe._zod.def.in!._zod.def.transform);
    const input = canBeTried ? this.chooseInput(pipe, { node, text, converted }) : "unclear";
    if (input === "unclear") node.ambiguity = "preprocess";
    return input === "text";
  }

  /** What lets the parse settle the ties. */
  fallbacks(): Patch[] {
    return Array.from(this.ties, ([pipe, ties]) => fallBackOnText(pipe, ties));
  }

  private chooseInput(pipe: ZodNode, tie: Tie): "text" | "converted" | "unclear" {
    const { text, converted } = tie;
    // The function may change an array in place.
    const copy = (): unknown => JSON.parse(JSON.stringify(converted));
    const ofText = attempt(pipe._zod.def.in!, text);
    const ofConverted = attempt(pipe._zod.def.in!, copy());
    if (!ofText || !ofConverted) return ofText ? "text" : "converted";
    if (isSame(ofText.output, ofConverted.output)) {
      // `(v) => v === "true"` makes `yes` false, whichever it gets.
      return typeof converted === "boolean" && ofText.output === !converted
        ? "unclear"
        : "converted";
    }

    const accepts = (input: unknown, withRefinements: boolean): boolean => {
      const patches = switchOff(this.preprocesses.skipped, withRefinements);
      return withPatches(patches, () => !!attempt(pipe, input));
    };
    let takesText = accepts(text, false);
    if (takesText !== accepts(copy(), false)) return takesText ? "text" : "converted";
    if (takesText) {
      // Refinements only break a tie, since one that looks plain may still return a promise.
      this.noteTie(pipe, tie);
      takesText = accepts(text, true);
      if (takesText !== accepts(copy(), true)) return takesText ? "text" : "converted";
    }
    if (isSame(ofText.output, converted)) return "text";
    const onlyWrapsText = isSame(ofText.output, [text]) && isSame(ofConverted.output, converted);
    return onlyWrapsText || !takesText ? "converted" : "unclear";
  }

  private noteTie(pipe: ZodNode, tie: Tie): void {
    // Ties are looked up by their converted values, so `1.0` is left out: it would collide with `1`.
    if (typeof tie.converted !== "object" && JSON.stringify(tie.converted) !== tie.text) return;
    if (!this.ties.has(pipe)) this.ties.set(pipe, []);
    this.ties.get(pipe)!.push(tie);
  }
}

/**
 * Makes each pipe stop before its transform, and each refinement pass, since either may call a vault.
 * With `withRefinements`, those that are not async do run, but only until the first skipped transform.
 */
function switchOff(nodes: Set<ZodNode>, withRefinements: boolean): Patch[] {
  let hasSkipped = false;
  return Array.from(nodes, (node) => {
    if (node._zod.check) {
      const { fn } = node._zod.def;
      const mayRun = withRefinements && !!fn && !isAsync(fn);
      return patch(node, "check", (check, ...given) =>
        mayRun && !hasSkipped ? check(...given) : undefined,
      );
    }
    return patch(node, "run", (_run, payload, context) => {
      const result = node._zod.def.in?._zod.run(payload, context) ?? payload;
      hasSkipped = true;
      return result;
    });
  });
}

/** Makes a `z.preprocess` try a tie's text, once it has refused the converted value or thrown on it. */
function fallBackOnText(pipe: ZodNode, ties: Tie[]): Patch {
  const withText = (input: unknown): Payload | undefined => {
    const matches = ties.filter(({ converted }) => converted === input);
    const result = matches[0] && attempt(pipe, matches[0].text);
    if (!result) return undefined;
    for (const { node, text } of matches)
      Object.assign(node, { value: text, members: undefined, ambiguity: undefined });
    return { value: result.output, issues: [] };
  };
  return patch(pipe, "run", (run, payload, context) => {
    try {
      const result = run({ ...payload, issues: [...payload.issues] }, context);
      const isRefused = !("then" in result) && result.issues.length > 0;
      return (isRefused && withText(payload.value)) || result;
    } catch (error) {
      const result = withText(payload.value);
      if (!result) throw error;
      return result;
    }
  });
}

/** A node's output, or `undefined` if it refuses the value, throws or is asynchronous. */
function attempt(node: ZodNode, value: unknown): { output: unknown } | undefined {
  // In a blocking parse, Zod would drop a promise that it meets, and nobody could handle that.
  const result = unlessThrown(() => node._zod.run({ value, issues: [] }, { async: true }));
  if (result && "then" in result) return void result.catch(() => {});
  return result?.issues.length === 0 ? { output: result.value } : undefined;
}

export function isAsync(userFunction: unknown): boolean {
  return classOf(userFunction).includes("Async");
}
