import type { Diagnostic, Problem } from "../diagnostics/diagnostic.js";
import {
  brokenReference,
  invalidSchema,
  uncheckedPattern,
} from "../diagnostics/messages/schema-file.js";
import { Expectation } from "../schema/expectation.js";
import type { JsonSchema } from "../schema/json-schema.js";
import { compile, regExpOf, type CompileOptions, type Rule } from "../schema/rules.js";
import type { SchemaFacts } from "../settings/prepared-schema.js";
import { findMistake } from "./mistakes.js";

/** A part of a schema that cannot be checked. */
export interface Gap {
  problem: Problem;
  severity: Diagnostic["severity"];
}

/** A JSON Schema that is ready to check one layer. */
export interface LayerSchema extends SchemaFacts {
  root: Rule;
  /** What cannot be checked. That is an error where the settings have `reached` it. */
  gaps(reached: ReadonlySet<Rule>): Gap[];
}

/** Gives the schema that a mark's setting names, or why it cannot. */
export type SchemaSource = (setting: string) => LayerSchema | Problem;

export interface LayerSchemaOptions extends CompileOptions {
  /** The files that `openFile` has given, by their names. */
  files?: ReadonlyMap<JsonSchema, string>;
  /** Why `openFile` gave none for an address. */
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

  const flaws = rules.flatMap((rule) =>
    flawsOf(rule, options).map((problem) => ({ rule, problem })),
  );
  const gaps = (reached: ReadonlySet<Rule>): Gap[] => {
    const byMessage = new Map<string, Gap>();
    for (const { rule, problem } of flaws) {
      if (reached.has(rule)) byMessage.set(problem.message, { problem, severity: "error" });
      else if (!byMessage.has(problem.message))
        byMessage.set(problem.message, { problem, severity: "warning" });
    }
    const slow = Array.from(options.slowPatterns ?? [], (pattern): Gap => ({
      problem: uncheckedPattern(pattern, "slow"),
      severity: "warning",
    }));
    return [...byMessage.values(), ...slow];
  };
  return { json, root: rules[0]!, expected: Expectation.of(rules[0]), gaps };
}

/** A schema may say of a value that it is a schema, and that is not checked. */
const META_SCHEMA = /^https?:\/\/json-schema\.org\//;

function flawsOf(rule: Rule, { failures }: LayerSchemaOptions): Problem[] {
  const { pattern, patternProperties } = rule.source;
  const patterns = [pattern ?? [], Object.keys(patternProperties ?? {})].flat() as string[];
  const flaws = patterns
    .filter((one) => !regExpOf(one))
    .map((one) => uncheckedPattern(one, "invalid"));
  const reference = rule.brokenReference;
  if (reference === undefined || META_SCHEMA.test(reference)) return flaws;
  const [address = ""] = reference.split("#");
  const failure = [...(failures ?? [])].find(([tried]) => address.endsWith(tried))?.[1];
  return [...flaws, brokenReference(reference, failure ?? "there is no such part")];
}
