/** UTF-16 code units, as sorted ranges that do not touch. `end` is exclusive. */
export type CharacterSet = readonly (readonly [start: number, end: number])[];

const END = 0x10000;

export const EVERY: CharacterSet = [[0, END]];

export function rangeOf(low: string, high = low): CharacterSet {
  return [[low.charCodeAt(0), high.charCodeAt(0) + 1]];
}

export function union(...sets: CharacterSet[]): CharacterSet {
  const merged: [number, number][] = [];
  for (const [start, end] of sets.flat().sort(([a], [b]) => a - b)) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

export function complement(set: CharacterSet): CharacterSet {
  const starts = [0, ...set.map(([, end]) => end)];
  const gaps = starts.map((start, index) => [start, set[index]?.[0] ?? END] as const);
  return gaps.filter(([start, end]) => start < end);
}

export function without(set: CharacterSet, unwanted: CharacterSet): CharacterSet {
  return complement(union(complement(set), unwanted));
}

export function sizeOf(set: CharacterSet): number {
  return set.reduce((size, [start, end]) => size + end - start, 0);
}
