import { memoize } from "../../core/prelude.js";
import { knownPath, nearestPath, type KnownPath } from "../../core/text/nearest.js";
import { looksAlike, quote, spelledOut } from "../../core/text/quote.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import type { Place } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import { findAt, type TypedSettings } from "../typed-settings.js";

/** A recursive schema has no end of paths, so a hint looks at only so many, and only so deep. */
const MOST_PATHS = 5000;
export const MOST_STEPS = 8;

/** What to say of the name at `parts`, which the schema does not know. */
export function hintForUnknown(settings: TypedSettings, parts: string[], place: Place): string {
  const { variables } = settings;
  // An alias names its key in the program, and JSON names its own members, as a file does.
  if (place.type !== "env" || variables!.isAlias(place.name) || parts.length > place.parts.length)
    return didYouMean(meantKey(settings, parts), shownKey(settings, parts));
  const meant = meantPath(settings, place.parts);
  const [name] = meant ? variables!.namesFor(meant) : [];
  return (
    prefixHint(settings, place) ?? didYouMean(name === place.name ? undefined : name, place.name)
  );
}

export function didYouMean(name: string | undefined, given: string): string {
  if (name === undefined) return "check its spelling and the header it is under, or remove it";
  if (!looksAlike(name, given)) return `did you mean ${quote(name)}?`;
  return spelledOut(`did you mean ${quote(name)}, which looks the same as ${quote(given)}?`);
}

export function prefixHint({ variables }: TypedSettings, place: Place): string | undefined {
  const prefix = place.type === "env" ? variables!.prefixWithUnderscore(place.name) : undefined;
  return prefix && `the prefix lacks its underscore: make it ${quote(prefix)}`;
}

function meantKey(settings: TypedSettings, parts: string[]): string | undefined {
  const { separator } = settings.options;
  const flatKey = shownKey(settings, parts);
  // `Db:prot` is one name, since the schema has no use for its parts.
  const meant = meantPath(settings, parts) ?? meantPath(settings, flatKey.split(separator));
  const name = meant && shownKey(settings, meant);
  return name && name !== flatKey ? name : undefined;
}

/** The path in the schema that `parts` misspells, or whose key is under another header. */
export function meantPath(settings: TypedSettings, parts: readonly string[]): string[] | undefined {
  const namesFor = (above: readonly string[], name: string): Iterable<string> => {
    const { expected } = findAt(settings, above);
    return expected.statusOf(name) === "unused" ? expected.names : [name];
  };
  // A name that looks the same may differ in every character, as a decomposed Korean one does.
  const twins: string[] = [];
  for (const part of parts)
    twins.push([...namesFor(twins, part)].find((name) => looksAlike(name, part)) ?? part);
  if (twins.some((name, depth) => name !== parts[depth])) return twins;
  return nearestPath(parts, namesFor, pathsIn(settings.tree.expectedBeforeUnions))?.slice();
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
