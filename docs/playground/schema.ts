import type { StandardSchemaV1 } from "@standard-schema/spec";
import { ConfigError, validate, type Diagnostic, type Document } from "header-config";
import { checkLayer } from "../../src/schema-file/check-layer.js";
import { layerSchema } from "../../src/schema-file/layer-schema.js";
import { markOf } from "../../src/semantic/mark.js";
import { resolveOptions } from "../../src/source/options.js";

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

const ARGUMENT = "schema=./config.schema.json";
export const SCHEMA_COMMENT = `<!-- header-config ${ARGUMENT} -->`;

/** `validate` is used for its conversion alone, after the JSON Schema has checked the values. */
const ANY_VALUE: StandardSchemaV1 = {
  "~standard": { version: 1, vendor: "playground", validate: (value) => ({ value }) },
};

export function namesSchema(tree: Document): boolean {
  return markOf(tree.children)?.argument === ARGUMENT;
}

/** What an editor would report: the text's own diagnostics, and the schema's. */
export function checkWithSchema(text: string): Diagnostic[] {
  return checkLayer(text, resolveOptions(), () => layerSchema(JSON_SCHEMA)).diagnostics;
}

/** @throws {ConfigError} if the text has errors, by itself or by the schema. */
export function typedValue(text: string): unknown {
  const errors = checkWithSchema(text).filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new ConfigError(errors);
  return validate(text, ANY_VALUE, { coerce: JSON_SCHEMA });
}
