// What Valibot's JSON Schema leaves out, and its nodes can tell.
import { UNCHECKED, type JsonSchema } from "../json-schema/json-schema.js";

/** What Valibot's converter hands to an override, as far as it is read here. */
interface Context {
  valibotSchema: { type: string };
  valibotAction: { kind: string; requirement?: unknown };
  jsonSchema: JsonSchema;
}

type Override = (context: Context) => JsonSchema | undefined;

/** The options that the converter calls with each schema, and with each action of a pipe. */
export function valibotOverrides(isForCoerce: boolean): Record<string, Override> {
  const uncheckedIf = (isUnchecked: boolean, json: JsonSchema): JsonSchema | undefined =>
    isUnchecked ? Object.assign(json, { [UNCHECKED]: true }) : undefined;
  return {
    overrideSchema({ valibotSchema: node, jsonSchema }): JsonSchema | undefined {
      // These export `{}` because they do take a text, and not because JSON Schema has no word for them.
      const takesAnything = isForCoerce && (node.type === "any" || node.type === "unknown");
      return uncheckedIf(takesAnything || "fallback" in node, jsonSchema);
    },
    // A pattern's flags are lost, and so is a `trim()` or the like before a check.
    overrideAction({ valibotAction: { kind, requirement }, jsonSchema }): JsonSchema | undefined {
      const hasFlags = requirement instanceof RegExp && /[imsv]/.test(requirement.flags);
      return uncheckedIf(hasFlags || kind === "transformation", jsonSchema);
    },
  };
}
