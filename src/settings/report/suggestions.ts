import type { Suggestion } from "../../diagnostics/messages/settings.js";
import type { Expectation } from "../../schema/expectation.js";
import { narrow } from "../../schema/narrow.js";
import { looseSpelling, nearest } from "../../text/nearest.js";
import type { Place } from "../place.js";
import { isSection, type Setting, type Settings } from "../settings.js";

/** A recursive schema has no end of paths. */
const MOST_PATHS = 5000;

/** What was most likely meant by the name at `parts`, which the schema does not know. */
export function suggestionFor(
  parts: readonly string[],
  place: Place,
  settings: Settings,
  root: Expectation,
): Suggestion | undefined {
  const { variables } = settings;
  if (place.type !== "env" || !variables) {
    const meant = nearestPath(parts, settings, root);
    return meant && { name: settings.flatKey(meant) };
  }
  const prefix = variables.mendedPrefix(place.name);
  if (prefix) return { prefix };
  const meant = nearestPath(place.parts, settings, root);
  const [name] = meant ? variables.namesFor(meant) : [];
  return name === undefined || name === place.name ? undefined : { name };
}

/** The path in the schema that `parts` misspells, or whose key is under another header. */
function nearestPath(
  parts: readonly string[],
  settings: Settings,
  root: Expectation,
): string[] | undefined {
  const respelled = respell(parts, settings.root, root);
  if (respelled) return respelled;
  const flatKey = settings.flatKey(parts);
  const paths = pathsIn(root).filter((path) => settings.flatKey(path) !== flatKey);
  const [whole, last] = [looseSpelling(parts.join("")), looseSpelling(parts.at(-1)!)];
  return (
    paths.find((path) => looseSpelling(path.join("")) === whole) ??
    paths.find((path) => looseSpelling(path.at(-1)!) === last)
  );
}

/** `parts` with each unknown name replaced by the nearest known one, if each has one. */
function respell(
  parts: readonly string[],
  root: Setting,
  schema: Expectation,
): string[] | undefined {
  let setting: Setting | undefined = root;
  let expected = schema;
  const path: string[] = [];
  for (const part of parts) {
    const members: Map<string, Setting> | undefined =
      setting && isSection(setting) ? setting.value : undefined;
    if (members) expected = narrow(expected, members);
    const isUnused = expected.standing(part) === "unused";
    const name = isUnused ? nearestName(part, expected.names) : part;
    if (name === undefined) return undefined;
    path.push(name);
    setting = members?.get(name);
    expected = expected.member(name);
  }
  return path.some((name, index) => name !== parts[index]) ? path : undefined;
}

export function nearestName(wanted: string, names: Iterable<string>): string | undefined {
  const spelling = looseSpelling(wanted);
  const list = [...names];
  return list.find((name) => looseSpelling(name) === spelling) ?? nearest(wanted, list);
}

const knownPaths = new WeakMap<Expectation, string[][]>();

/** The paths that a schema names, the shortest first. An editor asks for them at every keystroke. */
function pathsIn(root: Expectation): string[][] {
  if (!knownPaths.has(root)) knownPaths.set(root, listPaths(root));
  return knownPaths.get(root)!;
}

function listPaths(root: Expectation): string[][] {
  const found = [{ path: [] as string[], expected: root }];
  for (const { path, expected } of found) {
    if (found.length > MOST_PATHS || path.length > 8) break;
    for (const name of expected.names) {
      found.push({ path: [...path, name], expected: expected.member(name) });
    }
  }
  return found.slice(1).map(({ path }) => path);
}
