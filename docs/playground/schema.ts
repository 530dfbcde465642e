import type { StandardSchemaV1 } from "@standard-schema/spec";
import { ConfigError, validate, type Diagnostic, type Document } from "header-config";
import { checkLayer } from "../../src/tools/schema-comment/check-layer.js";
import {
  invalidSchema,
  layerSchema,
  type SchemaSource,
} from "../../src/tools/schema-comment/layer-schema.js";
import { markOf, schemaNameIn } from "../../src/core/semantic/mark.js";
import { resolveOptions } from "../../src/core/source/options.js";

export const JSON_SCHEMA = {
  type: "object",
  properties: {
    name: { type: "string" },
    Server: {
      type: "object",
      properties: {
        port: { type: "integer", minimum: 1, maximum: 65535 },
        compress: { type: "boolean" },
        level: { enum: ["debug", "info", "warn"] },
      },
    },
    Database: {
      type: "object",
      properties: { hosts: { type: "array", items: { type: "string" } }, pin: { type: "string" } },
    },
  },
};

export const SCHEMA_COMMENT = "<!-- header-config schema=./config.schema.json -->";

const onlySchema: SchemaSource = (argument) =>
  schemaNameIn(argument)?.replace(/^\.\//, "") === "config.schema.json"
    ? layerSchema(JSON_SCHEMA)
    : invalidSchema("mark", "the playground has only one schema");

/** `validate` is used for its conversion alone, after the JSON Schema has checked the values. */
const ANY_VALUE: StandardSchemaV1 = {
  "~standard": { version: 1, vendor: "playground", validate: (value) => ({ value }) },
};

export function namesSchema(tree: Document): boolean {
  return !!markOf(tree.children)?.argument;
}

/** What an editor would report: the text's own diagnostics, and the schema's. */
export function checkWithSchema(text: string): Diagnostic[] {
  return checkLayer(text, resolveOptions(), onlySchema).diagnostics;
}

/** @throws {ConfigError} if the text has errors, by itself or by the schema. */
export function typedValue(text: string): unknown {
  const errors = checkWithSchema(text).filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new ConfigError(errors);
  return validate(text, ANY_VALUE, { coerce: JSON_SCHEMA });
}
