/** `npm run test:slow` runs the quick tests again with this set, as `THOROUGH=1 npm test` does. */
export const THOROUGH = Boolean(process.env.THOROUGH);

/**
 * The settings of a property that takes `full` runs when thorough, and otherwise a twentieth of them.
 * `RUNS` and `SEED` make another search.
 */
export function search(full: number) {
  const numRuns = THOROUGH ? full : Math.ceil(full / 20);
  return { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? numRuns) };
}
