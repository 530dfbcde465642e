// Finds the key in the files that a variable's name spells. Every way to cut the name into parts is
// tried, and the one that leaves the least of it unmatched wins.
import { memoize } from "../../core/prelude.js";
import { isSection } from "../../schema/typing/given.js";
import type { Members } from "../settings.js";

/** What stands between the parts of a path in the name of an environment variable. */
export const PART_SEPARATOR = "__";

/** A title or key as it is spelled in a variable's name: `max-clients` is `MAX_CLIENTS`. */
export function variablePart(name: string): string {
  return name.toUpperCase().replace(/[^A-Z\d_]/gu, "_");
}

/** The first part of a variable's name, and all after its `__`. The last part has no `rest`. */
export interface Split {
  part: string;
  rest: string | undefined;
}

/**
 * The ways to cut a first part off a name, the shortest first. The first `__` need not be the one,
 * because a title can spell underscores of its own: `v` under `# C#` is `C___V`.
 */
export function splitsOf(name: string): Split[] {
  const splits: Split[] = [];
  let end = name.indexOf(PART_SEPARATOR);
  while (end >= 0) {
    splits.push({ part: name.slice(0, end), rest: name.slice(end + PART_SEPARATOR.length) });
    end = name.indexOf(PART_SEPARATOR, end + 1);
  }
  return [...splits, { part: name, rest: undefined }];
}

/** If the files have `# Db` and no `host` in it, `DB__HOST` has the parts `Db`, and the rest `HOST`. */
export interface Match {
  parts: string[];
  rest: string | undefined;
  /** Whether the whole name is matched, but by a section, which a variable cannot set. */
  endsInSection?: boolean;
  /** Two paths that the name matches equally well. */
  rivals?: [string[], string[]];
}

/** The path in the files that spells the most of a variable's name, as `flat --format env` would. */
export function matchKeysInFiles(section: Members, name: string): Match {
  const matches = matchesBelow([], section, name).sort((a, b) => unmatched(a) - unmatched(b));
  const [best, next] = matches as [Match, Match?];
  const isTie = next && unmatched(next) === unmatched(best);
  return isTie && !best.rivals ? { ...best, rivals: [best.parts, next.parts] } : best;
}

/** 0 if the whole name spells a key, 1 if it spells a section, and more for each character that is left. */
function unmatched({ rest, endsInSection }: Match): number {
  if (rest !== undefined) return 1 + rest.length;
  return endsInSection ? 1 : 0;
}

/** Every way to go on from `path`, whose members are `section`. If there is none, the match ends there. */
function matchesBelow(path: string[], section: Members, name: string): Match[] {
  const matches = splitsOf(name).flatMap((split) => matchesOfSplit(path, section, split));
  return matches.length > 0 ? matches : [{ parts: path, rest: name }];
}

function matchesOfSplit(path: string[], section: Members, { part, rest }: Split): Match[] {
  const names = namesByPart(section).get(variablePart(part));
  if (!names) return [];
  // The last part stands for a key, and the others for titles.
  const isTitle = rest !== undefined;
  const fitting = names.filter((name) => isSection(section.get(name)!) === isTitle);
  // `DB` where the files have `# Db` is matched all the same, and setting it reports the conflict.
  if (fitting.length === 0) return [{ parts: [...path, names[0]!], rest, endsInSection: !isTitle }];

  const matches = fitting.flatMap((name): Match[] => {
    const parts = [...path, name];
    const member = section.get(name)!;
    return isSection(member) ? matchesBelow(parts, member.value, rest!) : [{ parts, rest }];
  });
  // `max-size` and `max_size` are both `MAX_SIZE`.
  const [first, second] = fitting.map((name) => [...path, name]);
  return second ? matches.map((match) => ({ ...match, rivals: [first!, second] })) : matches;
}

const namesByPart = /* @__PURE__ */ memoize((section: Members): Map<string, string[]> => {
  const byPart = new Map<string, string[]>();
  for (const name of section.keys()) {
    const names = byPart.get(variablePart(name));
    if (names) names.push(name);
    else byPart.set(variablePart(name), [name]);
  }
  return byPart;
});
