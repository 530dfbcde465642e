import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { visible } from "../../core/text/quote.js";
import type { JsonSchema } from "../../schema/json-schema/json-schema.js";
import {
  compile,
  regExpOf,
  type CompileOptions,
  type Rule,
} from "../../schema/json-schema/rules.js";
import { Expectation } from "../../schema/typing/expectation.js";
import type { SchemaFacts } from "../../settings/prepared-schema.js";
import { findMistake } from "./mistakes.js";

/** A JSON Schema that is ready to check one layer. */
export interface LayerSchema extends SchemaFacts {
  root: Rule;
  /** What cannot be checked. A broken reference is an error if the settings have `reached` it. */
  uncheckedParts(reached: ReadonlySet<Rule>): Problem[];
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
  const uncheckedParts = (reached: ReadonlySet<Rule>): Problem[] => {
    const inUse = new Set(Array.from(reached, (rule) => rule.brokenReference));
    return [
      ...broken.map((reference) => {
        const message = `cannot follow the schema's reference to "${reference.slice(0, 200)}": ${whyBroken(reference, options)}`;
        return { ...invalidSchema("reference", message), isWarning: !inUse.has(reference) };
      }),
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

function uncheckedPattern(pattern: string, flaw: "invalid" | "slow"): Problem {
  const reason = flaw === "slow" ? "takes too long" : "is not a regular expression";
  const message = `the schema's pattern "${pattern.slice(0, 200)}" ${reason}, so it is not checked`;
  return { ...invalidSchema(`${flaw}Pattern`, message), isWarning: true };
}

function whyBroken(reference: string, { failures }: LayerSchemaOptions): string {
  const [address = ""] = reference.split("#");
  return (
    [...(failures ?? [])].find(([tried]) => address.endsWith(tried))?.[1] ?? "there is no such part"
  );
}

const HINTS = {
  mark: "write <!-- header-config schema=./config.schema.json -->",
  misplaced: "move it to the first line",
  remote: "save it beside this file, and name that copy",
  unreadable: 'the path is relative to this file; "header-config schema MODULE" prints a schema',
  invalid: "correct the schema file",
  reference: "a reference names a part of its own file, or a local file from that file's folder",
  invalidPattern: "write it in JavaScript's syntax, which has no (?i), for instance",
  slowPattern: "rewrite it so that no repetition is itself repeated",
};

export function invalidSchema(kind: keyof typeof HINTS, reason: string): Problem {
  return { code: "invalid-schema", message: visible(reason.slice(0, 400)), hint: HINTS[kind] };
}

export const TOO_DEEP = invalidSchema("invalid", "the schema nests too deeply to be followed");
