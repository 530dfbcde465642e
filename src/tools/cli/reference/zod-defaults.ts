// Other libraries take a default as if a file had given it. Zod's `.default()` skips the schema, so
// under `z.url().default("")` a file that repeats the default is refused.
import { isDeepStrictEqual } from "node:util";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { isObject, type JsonSchema } from "../../../schema/json-schema/json-schema.js";
import { compile } from "../../../schema/json-schema/rules.js";
import { definitionOf } from "../../../schema/libraries/nodes.js";
import type { Override } from "../../../schema/libraries/zod.js";
import { isScalarOrList } from "../../../settings/settings.js";
import { asWritten } from "../../editor/features/describe.js";
import { overrideForFile } from "./zod-formats.js";

/** Our own keyword, which tells whether a default gives the same result when a file spells it out. */
export const LIKE_INPUT = "x-like-input";
const NODE_INDEX = "x-zod-node";

interface ZodNode {
  safeParseAsync(input: unknown): Promise<{ data?: unknown }>;
}

/** A Zod schema's JSON Schema, with that keyword beside each such default. */
export async function exportWithTriedDefaults(
  schema: StandardSchemaV1,
  coerces: boolean,
): Promise<JsonSchema> {
  const nodes: object[] = [];
  const override: Override = (node) => {
    overrideForFile(node);
    const { zodSchema: own, jsonSchema: json } = node;
    const { type, defaultValue } = definitionOf(own);
    if (type !== "default" && type !== "catch") return;
    if ("default" in json) json[NODE_INDEX] = nodes.push(own) - 1;
    // Zod leaves out the default of a transform such as `z.stringbool()`, since it is an output.
    // An object stays out: the transform may have moved a secret to another name.
    else if (isScalarOrList(defaultValue))
      Object.assign(json, { default: defaultValue, [LIKE_INPUT]: false });
  };
  const { jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  const libraryOptions = { unrepresentable: "any", override };
  const json = jsonSchema!.input({ target: "draft-2020-12", libraryOptions });

  for (const { source } of compile(json)) {
    const node = nodes[source[NODE_INDEX] as number];
    if (!node) continue;
    const input = coerces || isObject(source.default) ? source.default : asWritten(source.default);
    Object.assign(source, { [LIKE_INPUT]: await isLikeAbsent(node as ZodNode, input) });
  }
  return json;
}

async function isLikeAbsent(node: ZodNode, input: unknown): Promise<boolean> {
  try {
    const absent = await node.safeParseAsync(undefined);
    return isDeepStrictEqual((await node.safeParseAsync(input)).data, absent.data);
  } catch {
    return false;
  }
}
