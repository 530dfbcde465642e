import { knownPath, nearestPath, type KnownPath } from "../../core/text/nearest.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import { memoize } from "../memoize.js";
import type { Suggestion } from "../messages.js";
import type { Place } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import { findAt, type TypedSettings } from "../typed-settings.js";

/** A recursive schema has no end of paths, so a hint looks at only so many, and only so deep. */
const MOST_PATHS = 5000;
export const MOST_STEPS = 8;

/** What was most likely meant by the name at `parts`, which the schema does not know. */
export function suggestionFor(
  typedSettings: TypedSettings,
  parts: readonly string[],
  place: Place,
): Suggestion | undefined {
  const { variables } = typedSettings;
  if (place.type !== "env" || !variables) return suggestedKey(typedSettings, parts);
  // An alias names its key in the program, and JSON names its own members, as a file does.
  if (variables.isAlias(place.name) || parts.length > place.parts.length)
    return suggestedKey(typedSettings, parts);
  const prefix = variables.prefixWithUnderscore(place.name);
  if (prefix) return { prefix };
  const meant = meantPath(typedSettings, place.parts);
  const [name] = meant ? variables.namesFor(meant) : [];
  return name === undefined || name === place.name ? undefined : { name };
}

function suggestedKey(
  typedSettings: TypedSettings,
  parts: readonly string[],
): Suggestion | undefined {
  const { separator } = typedSettings.settings.options;
  const flatKey = shownKey(typedSettings, parts);
  // `Db:prot` is one name, since the schema has no use for its parts.
  const meant =
    meantPath(typedSettings, parts) ?? meantPath(typedSettings, flatKey.split(separator));
  const name = meant && shownKey(typedSettings, meant);
  return name && name !== flatKey ? { name } : undefined;
}

/** The path in the schema that `parts` misspells, or whose key is under another header. */
export function meantPath(
  typedSettings: TypedSettings,
  parts: readonly string[],
): string[] | undefined {
  const namesFor = (above: readonly string[], name: string): Iterable<string> => {
    const { expected } = findAt(typedSettings, above);
    return expected.statusOf(name) === "unused" ? expected.names : [name];
  };
  return nearestPath(parts, namesFor, pathsIn(typedSettings.tree.expectedBeforeUnions))?.slice();
}

/** The shortest come first. An editor asks for them at every keystroke. */
const pathsIn = /* @__PURE__ */ memoize((root: Expectation): KnownPath[] => {
  const found = [{ path: [] as string[], expected: root }];
  for (const { path, expected } of found) {
    if (found.length > MOST_PATHS || path.length > MOST_STEPS) break;
    for (const name of expected.names)
      found.push({ path: [...path, name], expected: expected.member(name) });
  }
  return found.slice(1).map(({ path }) => knownPath(path));
});
