import { memoize } from "../memoize.js";
import { isSection, type Members } from "../settings.js";

/** What stands between the parts of a path in the name of an environment variable. */
export const PART_SEPARATOR = "__";

/** A title or key as it is spelled in a variable's name: `max-clients` is `MAX_CLIENTS`. */
export function variablePart(name: string): string {
  return name.toUpperCase().replace(/[^A-Z\d_]/gu, "_");
}

/** How much of a variable's name spells names in the files. */
export interface Match {
  parts: string[];
  /** What is left of the name, if anything. */
  rest?: string;
  /** The less, the better the match. */
  unmatched: number;
  /** Two paths that the name matches equally well. */
  rivals?: [string[], string[]];
}

/**
 * The ways to cut a first part off a name, the shortest first. The first `__` need not be the one,
 * because a title can spell underscores of its own: `v` under `# C#` is `C___V`.
 */
export function splitsOf(name: string): { part: string; rest: string | undefined }[] {
  const splits = [];
  for (
    let end = name.indexOf(PART_SEPARATOR);
    end >= 0;
    end = name.indexOf(PART_SEPARATOR, end + 1)
  ) {
    splits.push({ part: name.slice(0, end), rest: name.slice(end + PART_SEPARATOR.length) });
  }
  return [...splits, { part: name, rest: undefined }];
}

/** Matches a variable's name with the names that `flat --format env` would spell that way. */
export function matchKeysInFiles(section: Members, name: string): Match {
  const matches = allMatches(section, [], name).sort((a, b) => a.unmatched - b.unmatched);
  const [best, next] = matches as [Match, Match?];
  if (best.rivals || next?.unmatched !== best.unmatched) return best;
  return { ...best, rivals: [best.parts, next.parts] };
}

function allMatches(section: Members, path: string[], name: string): Match[] {
  const matches = splitsOf(name).flatMap(({ part, rest }) =>
    matchesOfPart(section, path, part, rest),
  );
  return matches.length > 0 ? matches : [upTo(path, name)];
}

/** `rest` is `undefined` for the last part, which wants a key. The others want a title. */
function matchesOfPart(section: Members, path: string[], part: string, rest?: string): Match[] {
  const names = namesSpelled(section, variablePart(part));
  const fitting = names.filter((name) => isSection(section.get(name)!) === (rest !== undefined));
  const [first, second] = fitting.map((name) => [...path, name]);
  if (!first) {
    // A key where a title is wanted, or the reverse: setting it will report the conflict.
    const misfit = names.slice(0, 1).map((name) => [...path, name]);
    return misfit.map((parts) =>
      rest === undefined ? { parts, unmatched: 1 } : upTo(parts, rest),
    );
  }

  const matches = fitting.flatMap((name): Match[] => {
    const { value } = section.get(name)!;
    const parts = [...path, name];
    return typeof value === "string" ? [{ parts, unmatched: 0 }] : allMatches(value, parts, rest!);
  });
  return second ? matches.map((match) => ({ ...match, rivals: [first, second] })) : matches;
}

function namesSpelled(section: Members, spelling: string): string[] {
  return namesBySpelling(section).get(spelling) ?? [];
}

const namesBySpelling = /* @__PURE__ */ memoize((section: Members): Map<string, string[]> => {
  const bySpelling = new Map<string, string[]>();
  for (const name of section.keys()) {
    const names = bySpelling.get(variablePart(name));
    if (names) names.push(name);
    else bySpelling.set(variablePart(name), [name]);
  }
  return bySpelling;
});

function upTo(parts: string[], rest: string): Match {
  return { parts, rest, unmatched: rest.length + 1 };
}
