// Finds the `z.preprocess` that gets a value, and asks it what it accepts.
import { memoize } from "../core/prelude.js";
import { allowedBy } from "../schema/json-schema/allowed.js";
import { PREPROCESSOR } from "../schema/json-schema/json-schema.js";
import {
  definitionOf,
  nodesAt,
  nodesIn,
  preprocessOf,
  reachInput,
  type LibraryNode,
} from "../schema/libraries/nodes.js";
import { runSchema, runSchemaSync } from "../schema/libraries/run-schema.js";
import type { Conversion } from "../schema/typing/follow.js";
import type { Answer, Preprocess, Question } from "../schema/typing/preprocess.js";

/** Where Zod made the JSON Schema, that has the index of each among `preprocesses`. */
export function exportedPreprocess(
  { node, expected }: Conversion,
  preprocesses: LibraryNode[],
): Preprocess | undefined {
  // In `z.preprocess(…).nullable()`, null never reaches the function.
  const rule = expected.rules.find(
    (one) => PREPROCESSOR in one.source && (node.value !== null || allowedBy(one).admits(null)),
  );
  const pipe = rule && preprocesses[rule.source[PREPROCESSOR] as number];
  return pipe && describe(pipe);
}

/** Where the caller made it, the value's place is looked up among the schema's own nodes. */
export function preprocessAt({ node }: Conversion, root: LibraryNode): Preprocess | undefined {
  const pipes = nodesAt(root, node, reachInput).map((owner) =>
    (node.value === null ? [owner] : reachInput([owner])).find(preprocessOf),
  );
  const pipe = pipes.find(Boolean);
  return (
    pipe && {
      ...describe(pipe),
      isTypeGiven: true,
      hasRivals: pipes.some((other) => other !== pipe),
    }
  );
}

const describe = /* @__PURE__ */ memoize((pipe: LibraryNode): Preprocess => {
  const within = nodesIn(pipe).slice(1);
  const coerces = within.map(definitionOf).some(({ coerce, catchValue }) => coerce || catchValue);
  const leniency = within.some(preprocessOf) ? "preprocess" : coerces ? "coercion" : undefined;
  return {
    apply: preprocessOf(pipe),
    schema: pipe as object,
    leniency,
  } as Preprocess;
});

export async function answer({ schema, input }: Question): Promise<Answer> {
  try {
    return (await runSchema(schema, input)).issues ? "refused" : "accepted";
  } catch {
    return "threw";
  }
}

export function answerSync({ schema, input }: Question): Answer {
  try {
    return runSchemaSync(schema, input).issues ? "refused" : "accepted";
  } catch {
    return "threw";
  }
}
