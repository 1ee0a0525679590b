import type { Effects } from './effects.js';
import { sourceRates } from './source-rates.js';
import { effectDensity, median, noiseDensity } from './statistics.js';

export interface CallOptions {
  /** Call changes of at least this many standard errors. Default: those more likely real than not. */
  readonly zScore?: number;
  /** Where there are adjusted p-values, call those up to this. Default: 0.05. */
  readonly fdr?: number;
  /** Call no change smaller than this. Default: 0. */
  readonly minEffect?: number;
}

/** Which changes are real, be they direct or not. Cells are those of {@link Effects}. */
export interface Calls {
  readonly called: Uint8Array;
  /** That the change is real. 0 where it is unknown, and for a gene's own perturbation. */
  readonly probability: Float32Array;
  /** The size of a typical real effect, in standard errors. */
  readonly scale: number;
}

const ROUNDS = 6;
/** A change of this many standard errors is hardly ever noise. */
const CLEAR = 4;

/** Takes each change as either noise or a real effect, and learns how common the latter is for each source. */
export function callEffects(effects: Effects, { zScore, fdr = 0.05, minEffect = 0 }: CallOptions): Calls {
  const { change, error, adjustedP } = effects;
  const z = change.map((value, cell) => Math.abs(value) / error[cell]);
  for (const [p, gene] of effects.sources.entries()) z[gene * effects.sources.length + p] = Number.NaN;
  const scale = median(z.filter((value) => value > CLEAR)) || CLEAR;
  const probability = realProbabilities(z, effects.sources.length, scale);

  const called = new Uint8Array(z.length);
  for (let cell = 0; cell < z.length; cell++) {
    if (!(z[cell] > 0) || Math.abs(change[cell]) < Math.fround(minEffect)) continue;
    let real = probability[cell] > 0.5;
    if (zScore !== undefined) real = z[cell] >= zScore;
    if (adjustedP) real = adjustedP[cell] <= Math.fround(fdr);
    if (!real) continue;
    called[cell] = 1;
    // What the user's threshold calls is taken as real when paths are weighed.
    if (adjustedP || zScore !== undefined) probability[cell] = Math.max(probability[cell], 0.95);
  }
  return { called, probability, scale };
}

function realProbabilities(z: Float32Array, rows: number, scale: number): Float32Array {
  const evidence = z.map((value) => Math.min(1e30, effectDensity(value, scale) / noiseDensity(value)) || 0);
  const probability = evidence.map((ratio) => ratio / (ratio + 20));
  for (let round = 0; round < ROUNDS; round++) {
    const priorOdds = sourceRates(probability, rows);
    for (let start = 0; start < z.length; start += rows) {
      for (let p = 0, cell = start; p < rows; p++, cell++) {
        const odds = evidence[cell] * priorOdds(p, probability[cell]);
        probability[cell] = odds / (1 + odds);
      }
    }
  }
  return probability;
}
