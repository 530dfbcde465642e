import type { Expectation } from "../../schema/typing/expectation.js";
import { looseSpelling } from "../../core/text/nearest.js";
import { matchKeysInFiles, splitsOf, variablePart, type Match } from "./match-file-keys.js";
import { isSection, type Members } from "../settings.js";

/** The key that a variable's name spells. */
export interface NamedKey {
  parts: string[];
  /** Whether the files or the schema have the last part. */
  isKnown: boolean;
  /** Whether the schema has no use for one of the parts. */
  isUnused: boolean;
  /** Two paths that the name matches equally well. */
  rivals?: [string[], string[]];
}

/** How the start of a name was read: the names that it matches, and what is left of it. */
interface Step {
  names: string[];
  rest: string | undefined;
}

/**
 * Reads a variable's name, less its prefix, against the names in the files and in the schema. With
 * `exactly`, the first part is not matched loosely.
 */
export function readVariableName(
  name: string,
  root: Members,
  schema: Expectation,
  exactly: boolean,
): NamedKey {
  const key: NamedKey = { parts: [], isKnown: true, isUnused: false };
  const { parts } = key;
  let section: Members | undefined = root;
  let expected = schema;
  const enter = (part: string): void => {
    const member = section?.get(part);
    key.isKnown = !!member || expected.names.has(part);
    key.isUnused ||= expected.statusOf(part) === "unused";
    section = member && isSection(member) ? member.value : undefined;
    expected = expected.member(part);
    parts.push(part);
  };
  const below = (path: string[]): string[] => [...parts, ...path];

  for (let rest: string | undefined = name; rest !== undefined;) {
    const exact: Match | undefined = section && matchKeysInFiles(section, rest);
    if (exact?.rivals) return { ...key, rivals: [below(exact.rivals[0]), below(exact.rivals[1])] };
    // The common case needs nothing of the schema.
    if (exact && exact.rest === undefined)
      return { ...key, parts: below(exact.parts), isKnown: true };
    if (exact && exact.parts.length > 0) {
      exact.parts.forEach(enter);
      rest = exact.rest;
      continue;
    }
    const step = nextStep(rest, section, expected, exactly && parts.length === 0);
    const [first, second] = step.names as [string, string?];
    if (second !== undefined) return { ...key, rivals: [below([first]), below([second])] };
    enter(first);
    rest = step.rest;
  }
  return key;
}

/** The first of these that finds a name decides. The last always does. */
function nextStep(
  name: string,
  section: Members | undefined,
  expected: Expectation,
  exactly: boolean,
): Step {
  const splits = splitsOf(name);
  const { part, rest } = splits[0]!;
  const lowerCase = { names: [part.toLowerCase()], rest };
  if (expected.names.has(part.toLowerCase())) return lowerCase;

  const inSchema = (rest: string | undefined): string[] =>
    [...expected.names].filter((known) => {
      const member = expected.member(known);
      return rest === undefined ? member.takesValue : member.takesSection;
    });
  const spelledSo = ({ part, rest }: (typeof splits)[number]): Step => ({
    names: inSchema(rest).filter((known) => variablePart(known) === variablePart(part)),
    rest,
  });
  const exact = splits.map(spelledSo).find(({ names }) => names.length > 0);
  if (exact) return exact;

  const spelling = looseSpelling(part);
  if (exactly || spelling === "") return lowerCase;
  const isAlike = (known: string): boolean => looseSpelling(known) === spelling;
  const inFiles = (): string[] =>
    [...(section ?? [])]
      .filter(([known, member]) => isSection(member) === (rest !== undefined) && isAlike(known))
      .map(([known]) => known);
  const named = inSchema(rest).filter(isAlike);
  const names = named.length > 0 ? named : inFiles();
  return names.length > 0 ? { names, rest } : lowerCase;
}
