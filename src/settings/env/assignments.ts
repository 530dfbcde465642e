import type { Problem } from "../../diagnostics/diagnostic.js";
import { limitExceeded } from "../../diagnostics/messages/reading.js";
import { ambiguousVariable, twoVariables } from "../../diagnostics/messages/variables.js";
import { checkString } from "../../source/arguments.js";
import { blame, type Place } from "../place.js";
import type { Settings } from "../settings.js";
import type { Reading } from "./variable-reader.js";
import type { EnvOptions, Variables } from "./variables.js";

/** What one variable sets. For a secret file, `value` is the path. */
export interface Assignment {
  place: Extract<Place, { type: "env" }>;
  value: string;
}

/**
 * The variables that set a key, aliases first, so that the prefixed ones win. Nothing is set here,
 * so that no variable's meaning depends on which others there are.
 */
export function assignmentsOf(
  settings: Settings,
  variables: Variables,
  env: EnvOptions & Required<Pick<EnvOptions, "source">>,
  layer: number,
): Assignment[] {
  const aliased = new Map<string, Assignment>();
  const prefixed = new Map<string, Assignment>();
  const { limits } = settings.options;

  const take = (
    assignment: Assignment,
    { rivals }: Reading,
    isAlias: boolean,
  ): Problem | undefined => {
    const { parts } = assignment.place;
    if (rivals) return ambiguousVariable(settings.flatKey(rivals[0]), settings.flatKey(rivals[1]));
    if (parts.length - 1 > limits.maxDepth) return limitExceeded("maxDepth", limits);
    const flatKey = settings.flatKey(parts);
    const peers = isAlias ? aliased : prefixed;
    const first = peers.get(flatKey);
    if (first) return twoVariables(flatKey, first.place.name);
    peers.set(flatKey, assignment);
    return undefined;
  };
  const refuse = (problem: Problem, place: Place): void =>
    settings.errors.add(place, () => blame(problem, place, "name"));

  for (const name of Object.keys(env.source).sort()) {
    const stem = env.fileSuffix ? variables.without(name, env.fileSuffix) : undefined;
    const isAlias = variables.isAlias(name) || (stem !== undefined && variables.isAlias(stem));
    const value = isAlias || variables.isPrefixed(name) ? env.source[name] : undefined;
    if (value === undefined || (value === "" && env.ignoreEmpty)) continue;
    checkString(`env.source.${name}`, value);
    if (name.length - env.prefix.length > limits.maxKeyLength) {
      refuse(limitExceeded("maxKeyLength", limits), { type: "env", layer, name, parts: [] });
      continue;
    }

    const { reading, isSecretFile } = readingOf(name, stem, variables);
    const place = { type: "env", layer, name, parts: reading.parts, isSecretFile } as const;
    const problem = take({ place, value }, reading, isAlias);
    if (problem) refuse(problem, place);
  }
  return [...aliased.values(), ...prefixed.values()];
}

/** A name with the file suffix is a key's own if that key is known, or the shorter one unwanted. */
function readingOf(
  name: string,
  stem: string | undefined,
  variables: Variables,
): { reading: Reading; isSecretFile: boolean } {
  const own = variables.read(name);
  const secret = stem === undefined || own?.isKnown ? undefined : variables.read(stem);
  if (secret && !secret.isUnused) return { reading: secret, isSecretFile: true };
  return { reading: own!, isSecretFile: false };
}
