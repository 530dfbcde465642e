import type { Problem } from "../../core/diagnostics/diagnostic.js";
import type { JsonSchema } from "../../schema/json-schema/json-schema.js";
import {
  compile,
  regExpOf,
  type CompileOptions,
  type Rule,
} from "../../schema/json-schema/rules.js";
import { Expectation } from "../../schema/typing/expectation.js";
import type { SchemaFacts } from "../../settings/prepared-schema.js";
import {
  brokenReference,
  invalidSchema,
  uncheckedPattern,
  type SchemaProblem,
} from "./messages.js";
import { findMistake } from "./mistakes.js";

/** A JSON Schema that is ready to check one layer. */
export interface LayerSchema extends SchemaFacts {
  root: Rule;
  /** What cannot be checked. A broken reference is an error if the settings have `reached` it. */
  uncheckedParts(reached: ReadonlySet<Rule>): SchemaProblem[];
}

/** Gives the schema that a mark's argument names, or why it cannot. */
export type SchemaSource = (argument: string) => LayerSchema | Problem;

export interface LayerSchemaOptions extends CompileOptions {
  /** The files that `loadReference` has given, by their names. */
  files?: ReadonlyMap<JsonSchema, string>;
  /** Why `loadReference` gave none for an address. */
  failures?: ReadonlyMap<string, string>;
  /** The patterns that `patternOf` has given up on. */
  slowPatterns?: ReadonlySet<string>;
}

export function layerSchema(
  json: JsonSchema,
  options: LayerSchemaOptions = {},
): LayerSchema | Problem {
  const rules = compile(json, options);
  const mistake = findMistake(rules, new Map([[json, ""], ...(options.files ?? [])]));
  if (mistake) return invalidSchema("invalid", `the schema is invalid: ${mistake}`);

  const broken = [...new Set(rules.flatMap(({ brokenReference }) => brokenReference ?? []))].filter(
    (reference) => !META_SCHEMA.test(reference),
  );
  const invalidPatterns = [...new Set(rules.flatMap(patternsOf))].filter(
    (pattern) => !regExpOf(pattern),
  );
  const uncheckedParts = (reached: ReadonlySet<Rule>): SchemaProblem[] => {
    const inUse = new Set(Array.from(reached, (rule) => rule.brokenReference));
    return [
      ...broken.map((reference) => ({
        ...brokenReference(reference, whyBroken(reference, options)),
        isWarning: !inUse.has(reference),
      })),
      ...invalidPatterns.map((pattern) => uncheckedPattern(pattern, "invalid")),
      ...Array.from(options.slowPatterns ?? [], (pattern) => uncheckedPattern(pattern, "slow")),
    ];
  };
  return { json, root: rules[0]!, expected: Expectation.of(rules[0]), uncheckedParts };
}

/** A schema may say of a value that it is a schema, and that is not checked. */
const META_SCHEMA = /^https?:\/\/json-schema\.org\//;

function patternsOf({ source: { pattern, patternProperties } }: Rule): string[] {
  return [pattern ?? [], Object.keys(patternProperties ?? {})].flat() as string[];
}

function whyBroken(reference: string, { failures }: LayerSchemaOptions): string {
  const [address = ""] = reference.split("#");
  return (
    [...(failures ?? [])].find(([tried]) => address.endsWith(tried))?.[1] ?? "there is no such part"
  );
}
