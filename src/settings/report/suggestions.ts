import type { Suggestion } from "../messages.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import type { TypedNode } from "../../schema/typing/follow.js";
import { looseSpelling, nearest } from "../../core/text/nearest.js";
import { memoize } from "../memoize.js";
import type { Place } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import type { TypedSettings } from "../typed-settings.js";

/** A recursive schema has no end of paths, so a hint looks at only so many, and only so deep. */
const MOST_PATHS = 5000;
export const MOST_STEPS = 8;

/** What was most likely meant by the name at `parts`, which the schema does not know. */
export function suggestionFor(
  typedSettings: TypedSettings,
  parts: readonly string[],
  place: Place,
): Suggestion | undefined {
  const { variables, tree } = typedSettings;
  // An alias names its key in the program, as a file does.
  if (
    place.type !== "env" ||
    !variables ||
    variables.isAlias(place.name) ||
    parts.length > place.parts.length
  ) {
    const meant = nearestPath(parts, tree);
    const name = meant && shownKey(typedSettings, meant);
    return name && name !== shownKey(typedSettings, parts) ? { name } : undefined;
  }
  const prefix = variables.prefixWithUnderscore(place.name);
  if (prefix) return { prefix };
  const meant = nearestPath(place.parts, tree);
  const [name] = meant ? variables.namesFor(meant) : [];
  return name === undefined || name === place.name ? undefined : { name };
}

/** The path in the schema that `parts` misspells, or whose key is under another header. */
export function nearestPath(parts: readonly string[], tree: TypedNode): string[] | undefined {
  const respelled = respell(parts, tree);
  if (respelled) return respelled;
  const [whole, last] = [looseSpelling(parts.join("")), looseSpelling(parts.at(-1)!)];
  const isOther = ({ path }: KnownPath): boolean => path.join("\n") !== parts.join("\n");
  const paths = pathsIn(tree.instance.raw.expectedBeforeUnions);
  const found =
    paths.find((known) => known.whole === whole && isOther(known)) ??
    paths.find((known) => known.last === last && isOther(known));
  return found?.path;
}

/** `parts` with each unknown name replaced by the nearest known one, if each has one. */
function respell(parts: readonly string[], tree: TypedNode): string[] | undefined {
  let typed: TypedNode | undefined = tree;
  let { expected } = tree;
  const path: string[] = [];
  for (const part of parts) {
    const name = expected.statusOf(part) === "unused" ? nearestName(part, expected.names) : part;
    if (name === undefined) return undefined;
    path.push(name);
    typed = typed?.members?.get(name);
    expected = typed?.expected ?? expected.member(name);
  }
  return path.some((name, index) => name !== parts[index]) ? path : undefined;
}

export function nearestName(wanted: string, names: Iterable<string>): string | undefined {
  const spelling = looseSpelling(wanted);
  const list = [...names];
  return list.find((name) => looseSpelling(name) === spelling) ?? nearest(wanted, list);
}

/** A path that a schema names, with the loose spellings of all of it and of its last name. */
interface KnownPath {
  path: string[];
  whole: string;
  last: string;
}

/** The shortest come first. An editor asks for them at every keystroke. */
const pathsIn = /* @__PURE__ */ memoize((root: Expectation): KnownPath[] => {
  const found = [{ path: [] as string[], whole: "", last: "", expected: root }];
  for (const { path, whole, expected } of found) {
    if (found.length > MOST_PATHS || path.length > MOST_STEPS) break;
    for (const name of expected.names) {
      const last = looseSpelling(name);
      found.push({
        path: [...path, name],
        whole: whole + last,
        last,
        expected: expected.member(name),
      });
    }
  }
  return found.slice(1);
});
