// What Zod's JSON Schema leaves out, and its nodes can tell.
import { COERCED, PREPROCESSOR, TRANSFORMED, UNCHECKED } from "../json-schema/json-schema.js";
import { definitionOf, preprocessOf, type LibraryNode } from "./nodes.js";

/** Zod's `override` option, which it calls with each node. */
export type Override = (node: {
  zodSchema: LibraryNode;
  jsonSchema: Record<string, unknown>;
}) => void;

export const noteUnchecked: Override = ({ zodSchema, jsonSchema }) => {
  const { type, coerce, checks = [] } = definitionOf(zodSchema);
  const isPreprocess = !!preprocessOf(zodSchema);
  const takesAnyText = type === "catch" || (coerce && type === "boolean");
  if (isPreprocess || takesAnyText || checks.some(isLostInExport)) jsonSchema[UNCHECKED] = true;
  if (coerce && type === "boolean") jsonSchema[COERCED] = "boolean";
  if (coerce && (type === "number" || type === "bigint")) jsonSchema[COERCED] = "number";
  // Its function is the usual way to keep an empty text from `Number`.
  if (isPreprocess) delete jsonSchema[COERCED];
  // Zod passes its result through JSON, which has no infinity and throws on a bigint.
  for (const keyword of ["default", "examples"]) {
    if ([jsonSchema[keyword]].flat().some(isBeyondJson)) delete jsonSchema[keyword];
  }
};

/** It adds each `z.preprocess` to `preprocesses`. */
export function overrideForCoerce(preprocesses: LibraryNode[]): Override {
  return ({ zodSchema, jsonSchema }) => {
    noteUnchecked({ zodSchema, jsonSchema });
    const { type, coerce } = definitionOf(zodSchema);
    // These export `{}` because they do take a text, and not because JSON Schema has no word for them.
    if (type === "any" || type === "unknown" || (coerce && !jsonSchema.type))
      jsonSchema[UNCHECKED] = true;
    if (type === "pipe") jsonSchema[TRANSFORMED] = true;
    if (preprocessOf(zodSchema)) jsonSchema[PREPROCESSOR] = preprocesses.push(zodSchema) - 1;
  };
}

/** A pattern's flags are lost, and so is a `trim()` or `toLowerCase()` before the other checks. */
export function isLostInExport(node: LibraryNode): boolean {
  const { check, pattern } = definitionOf(node);
  return check === "overwrite" || (pattern instanceof RegExp && /[imsv]/.test(pattern.flags));
}

function isBeyondJson(value: unknown): boolean {
  return typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
}
