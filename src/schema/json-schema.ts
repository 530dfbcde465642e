import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { kindOf } from "../source/arguments.js";

/** A schema object. It comes from outside, so no keyword's type is taken on trust. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** With these, Zod, Valibot and ArkType leave out what JSON Schema cannot say, and do not throw. */
const LENIENT = {
  unrepresentable: "any",
  errorMode: "ignore",
  fallback: (context: { base: unknown }): unknown => context.base,
};

export function isSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as StandardSchemaV1 | undefined)?.["~standard"]?.validate === "function";
}

export function isObject(value: unknown): value is JsonSchema {
  return kindOf(value) === "object";
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

const converted = new WeakMap<object, JsonSchema | undefined>();

/** What a schema accepts, if its library offers Standard JSON Schema and can convert it. */
export function jsonSchemaOf(schema: StandardSchemaV1): JsonSchema | undefined {
  if (!converted.has(schema)) converted.set(schema, convert(schema));
  return converted.get(schema);
}

function convert(schema: StandardSchemaV1): JsonSchema | undefined {
  const { jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  try {
    return jsonSchema?.input({ target: "draft-2020-12", libraryOptions: LENIENT });
  } catch {
    // The schema can still validate, and only `coerce` cannot do without this.
    return undefined;
  }
}

/** What a `$ref` such as `#/$defs/Server` points at within `root`. */
export function resolveReference(root: JsonSchema, reference: string): unknown {
  const base = typeof root.$id === "string" ? root.$id : "";
  const [address, fragment = ""] = reference.split("#");
  if (address !== "" && address !== base) return undefined;
  if (fragment !== "" && !fragment.startsWith("/")) {
    const definitions = Object.values({ ...(root.definitions ?? {}), ...(root.$defs ?? {}) });
    return definitions.find((schema) => isObject(schema) && schema.$anchor === fragment);
  }
  let target: unknown = root;
  for (const step of pointerSteps(unescaped(fragment))) {
    const isThere = typeof target === "object" && target !== null && Object.hasOwn(target, step);
    target = isThere ? (target as JsonSchema)[step] : undefined;
  }
  return target;
}

/** The names along a JSON Pointer. */
export function pointerSteps(pointer: string): string[] {
  const steps = pointer.split("/").slice(1);
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Some libraries do not escape the `%` in a name. */
function unescaped(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
