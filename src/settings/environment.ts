import { checkString } from "../source/arguments.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { limitExceeded } from "../diagnostics/messages/reading.js";
import { ambiguousVariable, twoVariables } from "../diagnostics/messages/variables.js";
import { blame, type Place } from "./place.js";
import type { Settings } from "./settings.js";
import { VariableReader } from "./variable-reader.js";

/** Lays the variables whose names start with `prefix` over the settings. */
export function addEnvironment(
  settings: Settings,
  layer: number,
  prefix: string,
  variables: Record<string, string | undefined>,
): void {
  const { limits } = settings.options;
  const reader = new VariableReader(settings.root.value);
  const changes = new Map<string, { name: string; parts: string[]; value: string }>();
  const placeOf = (name: string): Place => ({ type: "env", layer, name });

  const take = (name: string, value: string): Problem | undefined => {
    const rest = name.slice(prefix.length);
    if (rest.length > limits.maxKeyLength) return limitExceeded("maxKeyLength", limits);
    const { parts, rivals } = reader.read(rest);
    if (rivals) return ambiguousVariable(settings.flatKey(rivals[0]), settings.flatKey(rivals[1]));
    if (parts.length - 1 > limits.maxDepth) return limitExceeded("maxDepth", limits);
    const flatKey = settings.flatKey(parts);
    const first = changes.get(flatKey);
    if (first) return twoVariables(flatKey, first.name);
    changes.set(flatKey, { name, parts, value });
    return undefined;
  };

  for (const name of Object.keys(variables).sort()) {
    const value = name.startsWith(prefix) ? variables[name] : undefined;
    if (value === undefined) continue;
    checkString(`env.source.${name}`, value);
    const problem = take(name, value);
    if (problem) settings.errors.add(placeOf(name), () => blame(problem, placeOf(name), "name"));
  }
  // Only now, so that no variable's meaning depends on which others are set.
  for (const { name, parts, value } of changes.values()) settings.set(parts, value, placeOf(name));
}
