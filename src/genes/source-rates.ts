/** The shape of the gamma prior on a source's rate. Under 1: most genes regulate none, and a few many. */
const SHAPE = 0.5;

/**
 * The prior odds that a source acts on one more gene, learnt from how many others it acts on (empirical
 * Bayes). `probability` is the current belief in each cell, and the belief in the cell in question is left
 * out of its own prior. Never above evens, so that it always takes evidence to make a call.
 */
export function sourceRates(probability: Float32Array, rows: number): (p: number, own: number) => number {
  const totals = new Float64Array(rows);
  for (let start = 0; start < probability.length; start += rows) {
    for (let p = 0; p < rows; p++) totals[p] += probability[start + p];
  }
  const others = probability.length / rows - 1;
  const overall = (totals.reduce((a, b) => a + b, 0) + 1) / (rows * others + 4);
  const trials = SHAPE / overall + Math.max(0, others - 1);
  return (p, own) => {
    const hits = SHAPE + Math.max(0, totals[p] - own);
    return 2 * hits < trials ? hits / (trials - hits) : 1;
  };
}
