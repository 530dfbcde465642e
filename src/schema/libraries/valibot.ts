// What Valibot's JSON Schema leaves out. Its converter calls an override with each schema and action.
import { UNCHECKED, type JsonSchema } from "../json-schema/json-schema.js";
import type { LibraryNode } from "./nodes.js";

interface Context {
  valibotSchema: LibraryNode;
  valibotAction: LibraryNode;
  jsonSchema: JsonSchema;
}

/** Runs the converter with these options of its own. */
type Convert = (options: object) => JsonSchema;

/**
 * The converter passes over what `nonOptional` and `nonNullable` wrap, and `required` is made of
 * those. So it is run again with them as definitions, once for each level of their nesting.
 */
export function exportValibot(
  convert: Convert,
  isForCoerce: boolean,
  known: LibraryNode[] = [],
  rounds = 8,
): JsonSchema {
  const ids = new Map(known.map((node, index) => [node, `required${index}`]));
  const found = new Set(known);
  const json = convert({
    definitions:
      known.length > 0 ? Object.fromEntries(known.map((one) => [ids.get(one)!, one])) : undefined,
    overrideSchema({ valibotSchema: node, jsonSchema }: Context) {
      const inner = node.type?.startsWith("non_") ? requiredIn(node) : undefined;
      if (inner) found.add(inner);
      if (inner && ids.has(inner)) Object.assign(jsonSchema, { $ref: `#/$defs/${ids.get(inner)}` });
      // These export `{}` because they do take a text, and not because JSON Schema has no word for them.
      const takesAnything = isForCoerce && (node.type === "any" || node.type === "unknown");
      if (takesAnything || "fallback" in node) Object.assign(jsonSchema, { [UNCHECKED]: true });
    },
    // A pattern's flags are lost, and so is a `trim()` or the like before a check.
    overrideAction({ valibotAction: { kind, requirement }, jsonSchema }: Context) {
      const hasFlags = requirement instanceof RegExp && /[imsv]/.test(requirement.flags);
      if (hasFlags || kind === "transformation") Object.assign(jsonSchema, { [UNCHECKED]: true });
    },
  });
  const isWhole = found.size === known.length || rounds === 0;
  return isWhole ? json : exportValibot(convert, isForCoerce, [...found], rounds - 1);
}

/** In `nonNullable(nullable(x))`, it is `x`. */
function requiredIn({ type, wrapped }: LibraryNode): LibraryNode | undefined {
  const isUndone = type !== "non_optional" && /^null(?:able|ish)$/.test(String(wrapped?.type));
  return isUndone ? wrapped!.wrapped : wrapped;
}

/** `toStandardJsonSchema` hides its schema, but the converter shows each step of the root's pipe. */
export function valibotRoot(convert: Convert): LibraryNode {
  const seen: Context[] = [];
  const note = (context: Context): void => void seen.push(context);
  const json = convert({ typeMode: "ignore", overrideSchema: note, overrideAction: note });
  const steps = seen.filter(({ jsonSchema }) => jsonSchema === json);
  return { pipe: steps.map((step) => step.valibotSchema ?? step.valibotAction) };
}
