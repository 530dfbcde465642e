import { toJsonSchema } from "@valibot/to-json-schema";
import { ConfigError, validate, type Diagnostic, type Document } from "header-config";
import * as v from "valibot";
import { markOf } from "../../src/semantic/mark.js";

// Valibot checks with no `eval`, which the page forbids and Ajv needs.
const schema = v.object({
  name: v.string(),
  Server: v.object({
    port: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535)),
    compress: v.optional(v.boolean(), false),
    level: v.picklist(["debug", "info", "warn"]),
    timeout: v.optional(v.number(), 30),
  }),
  Database: v.object({ hosts: v.array(v.string()), pin: v.string() }),
});

export const JSON_SCHEMA = toJsonSchema(schema);

const SETTING = "schema=./config.schema.json";
export const SCHEMA_COMMENT = `<!-- header-config ${SETTING} -->`;

export interface TypedResult {
  value?: unknown;
  /** Why there is no value. */
  error?: ConfigError;
  /** What the schema adds to the text's own diagnostics. */
  diagnostics: Diagnostic[];
}

/** The text as the example's schema reads it, if its first line names that schema. */
export function readTyped(text: string, tree: Document): TypedResult | undefined {
  if (markOf(tree.children)?.setting !== SETTING) return undefined;
  const warnings: Diagnostic[] = [];
  const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
  const isNew = ({ code }: Diagnostic): boolean =>
    !tree.diagnostics.some((own) => own.code === code);
  try {
    const value = validate(text, schema, { coerce: JSON_SCHEMA, onWarning });
    return { value, diagnostics: warnings.filter(isNew) };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { error, diagnostics: [...error.diagnostics, ...warnings].filter(isNew) };
  }
}
