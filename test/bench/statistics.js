export function median(numbers) {
  const sorted = [...numbers].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of the ratios within each round, so that a slow spell of the machine cancels out. */
export function medianRatio(rounds, peerRounds, measure = "time") {
  return median(rounds.map((round, i) => round[measure] / peerRounds[i][measure]));
}
