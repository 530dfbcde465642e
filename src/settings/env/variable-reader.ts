import { looseSpelling } from "../../core/text/nearest.js";
import { isSection } from "../../schema/typing/given.js";
import { isKnownAt, membersAt, stepInto, type Stop } from "../paths.js";
import {
  matchKeysInFiles,
  splitsOf,
  variablePart,
  type Match,
  type Split,
} from "./match-file-keys.js";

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

/** The names that the start of a variable's name may stand for, and what is left of it. */
interface Step {
  names: string[];
  rest: string | undefined;
}

/**
 * Reads a variable's name, less its prefix, against the names in the files and in the schema. With
 * `exactly`, the first part is not matched loosely.
 */
export function readVariableName(name: string, root: Stop, exactly: boolean): NamedKey {
  const key: NamedKey = { parts: [], isKnown: true, isUnused: false };
  let section = root;
  const enter = (part: string): void => {
    key.parts.push(part);
    key.isKnown = isKnownAt(section, part);
    key.isUnused ||= section.expected.statusOf(part) === "unused";
    section = stepInto(section, part);
  };
  const below = (path: string[]): string[] => [...key.parts, ...path];

  for (let rest: string | undefined = name; rest !== undefined;) {
    const members = membersAt(section);
    const match: Match = members ? matchKeysInFiles(members, rest) : { parts: [], rest };
    if (match.rivals) return { ...key, rivals: [below(match.rivals[0]), below(match.rivals[1])] };
    // The common case needs nothing of the schema.
    if (match.rest === undefined) return { ...key, parts: below(match.parts), isKnown: true };
    match.parts.forEach(enter);
    // The files spell no more of it from here.
    const step = nextStep(match.rest, section, exactly && key.parts.length === 0);
    const [first, second] = step.names as [string, string?];
    if (second !== undefined) return { ...key, rivals: [below([first]), below([second])] };
    enter(first);
    rest = step.rest;
  }
  return key;
}

/** The first of these that finds a name decides. The last always does. */
function nextStep(name: string, section: Stop, exactly: boolean): Step {
  const { expected } = section;
  const splits = splitsOf(name);
  const { part, rest } = splits[0]!;
  const lowerCase = { names: [part.toLowerCase()], rest };
  if (expected.names.has(part.toLowerCase())) return lowerCase;

  const inSchema = (rest: string | undefined): string[] =>
    [...expected.names].filter((known) => {
      const member = expected.member(known);
      return rest === undefined ? member.takesValue : member.takesSection;
    });
  const spelledSo = ({ part, rest }: Split): Step => ({
    names: inSchema(rest).filter((known) => variablePart(known) === variablePart(part)),
    rest,
  });
  const exact = splits.map(spelledSo).find(({ names }) => names.length > 0);
  if (exact) return exact;

  const spelling = looseSpelling(part);
  if (exactly || spelling === "") return lowerCase;
  const isAlike = (known: string): boolean => looseSpelling(known) === spelling;
  const inFiles = (): string[] =>
    [...(membersAt(section) ?? [])]
      .filter(([known, member]) => isSection(member) === (rest !== undefined) && isAlike(known))
      .map(([known]) => known);
  const named = inSchema(rest).filter(isAlike);
  const names = named.length > 0 ? named : inFiles();
  return names.length > 0 ? { names, rest } : lowerCase;
}
