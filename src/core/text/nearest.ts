import { unicodePattern } from "./unicode-pattern.js";

/** Longer names are compared for case alone, which keeps a search among a million of them quick. */
const LONGEST_RESPELLED = 128;

/** A path that exists, with the loose spellings of all of it and of its last name. */
export interface KnownPath {
  path: readonly string[];
  whole: string;
  last: string;
}

export function knownPath(path: readonly string[]): KnownPath {
  return { path, whole: looseSpelling(path.join("")), last: looseSpelling(path.at(-1) ?? "") };
}

/**
 * The path that `parts` was most likely meant as: with each name respelled, or else split in other
 * places, as `server.port` for `server:port`, or else with its last name under another header.
 * `namesFor` gives the names that could stand in place of one, below the path `above`.
 */
export function nearestPath(
  parts: readonly string[],
  namesFor: (above: readonly string[], name: string) => Iterable<string>,
  paths: readonly KnownPath[],
  most?: number,
): readonly string[] | undefined {
  const isOther = (path: readonly string[]): boolean => path.join("\n") !== parts.join("\n");
  const respelled: string[] = [];
  for (const part of parts) {
    const name = nearestName(part, namesFor(respelled, part), most);
    if (name === undefined) break;
    respelled.push(name);
  }
  if (respelled.length === parts.length && isOther(respelled)) return respelled;

  const { whole, last } = knownPath(parts);
  const found =
    paths.find((known) => known.whole === whole && isOther(known.path)) ??
    paths.find((known) => known.last === last && isOther(known.path));
  return found?.path;
}

/** `wanted` itself, or else a name that differs in case and punctuation alone, or else the nearest. */
export function nearestName(
  wanted: string,
  names: Iterable<string>,
  most?: number,
): string | undefined {
  const list = [...names];
  if (list.includes(wanted)) return wanted;
  const spelling = looseSpelling(wanted);
  return list.find((name) => looseSpelling(name) === spelling) ?? nearest(wanted, list, most);
}

/** The name that `wanted` most likely misspells: in case alone, or by up to `most` slips. */
export function nearest(wanted: string, names: Iterable<string>, most = 2): string | undefined {
  const target = wanted.toLowerCase();
  const { length } = target;
  let allowed = length < 3 || length > LONGEST_RESPELLED ? 0 : length < 6 ? 1 : most;
  let best: string | undefined;
  for (const name of names) {
    if (Math.abs(name.length - wanted.length) > allowed) continue;
    const candidate = name.toLowerCase();
    while (isWithin(allowed, target, 0, candidate, 0)) {
      best = name;
      allowed--;
    }
  }
  return best;
}

/** Whether the rests of `a` and `b` differ by at most `slips` wrong, extra or swapped letters. */
function isWithin(slips: number, a: string, i: number, b: string, j: number): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > slips) return false;
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return true;
  if (slips-- === 0) return false;
  return (
    isWithin(slips, a, i + 1, b, j + 1) ||
    isWithin(slips, a, i + 1, b, j) ||
    isWithin(slips, a, i, b, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(slips, a, i + 2, b, j + 2))
  );
}

const PUNCTUATION = "[^\\p{L}\\p{M}\\p{N}]";

/** A name without its case and punctuation: `pool-size`, `poolSize` and `POOL_SIZE` are alike. */
export function looseSpelling(name: string): string {
  // Most names are ASCII, and a pattern with Unicode's classes takes long to compile.
  const others = /[^ -~]/.test(name) ? unicodePattern(PUNCTUATION) : /[^a-zA-Z\d]/g;
  // In this order, since V8 keeps what `replace` gives as a tree of pieces, many times its size.
  return name.replace(others, "").toUpperCase();
}
