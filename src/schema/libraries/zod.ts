// What Zod's JSON Schema leaves out, and its nodes can tell.
import { COERCED, PREPROCESSOR, TRANSFORMED, UNCHECKED } from "../json-schema/json-schema.js";
import { isAsync, type Preprocesses } from "./preprocess.js";
import type { ZodNode } from "./zod-patches.js";

type Override = (node: { zodSchema: ZodNode; jsonSchema: Record<string, unknown> }) => void;

/**
 * Zod's `override` option, which it calls with each node. With `preprocesses`, the result is for
 * `coerce`; without, it is for a file.
 */
export function zodOverride(preprocesses?: Preprocesses): Override {
  return ({ zodSchema, jsonSchema }) => {
    const { type, coerce, in: first, checks = [] } = zodSchema._zod.def;
    const isPreprocess = type === "pipe" && first?._zod.def.type === "transform";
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
    if (!preprocesses) return loosenFormat([zodSchema, ...checks], jsonSchema);

    // These export `{}` because they do take a text, and not because JSON Schema has no word for them.
    if (type === "any" || type === "unknown" || (coerce && !jsonSchema.type))
      jsonSchema[UNCHECKED] = true;
    if (type === "pipe") jsonSchema[TRANSFORMED] = true;
    const { pipes, skipped } = preprocesses;
    for (const node of [zodSchema, ...checks])
      if (node._zod.def.check === "custom") skipped.add(node);
    if (isPreprocess) {
      if (isAsync(first._zod.def.transform)) skipped.add(first);
      jsonSchema[PREPROCESSOR] = pipes.push(zodSchema) - 1;
    } else if (type === "pipe") skipped.add(zodSchema);
  };
}

/** A pattern's flags are lost, and so is a `trim()` or `toLowerCase()` before the other checks. */
function isLostInExport({ _zod: { def } }: ZodNode): boolean {
  return def.check === "overwrite" || /[imsv]/.test(def.pattern?.flags ?? "");
}

/**
 * Zod checks these by code, and exports a pattern that takes less: no `::ffff:10.0.0.1`, and none of
 * the line breaks that 4.2 passes over.
 */
const WIDER_PATTERNS = new Map([
  ["ipv6", "^[\\da-fA-F\\s]*:[\\da-fA-F:.\\s]+$"],
  ["cidrv6", "^[\\da-fA-F\\s]*:[\\da-fA-F:.\\s]+/\\d+$"],
  ["base64", "^[\\da-zA-Z+/=\\s]*$"],
]);

/** `nodes` are a string and its checks. A format such as `z.email()` is both at once. */
function loosenFormat(nodes: ZodNode[], jsonSchema: Record<string, unknown>): void {
  for (const node of nodes) {
    const { format = "", position } = node._zod.def;
    const wider = WIDER_PATTERNS.get(format);
    if (wider && jsonSchema.pattern) jsonSchema.pattern = wider;
    else if (wider || position !== undefined || isLostInExport(node)) jsonSchema[UNCHECKED] = true;
  }
}

function isBeyondJson(value: unknown): boolean {
  return typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
}
