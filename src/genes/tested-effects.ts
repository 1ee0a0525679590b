import { type Effects, perturbationOf } from './effects.js';
import { median, zScoreOf } from './statistics.js';

/** Results of differential expression tests, one entry each in every list. No pair occurs twice. NaN is unknown. */
export interface Tests {
  readonly source: ArrayLike<number>;
  readonly target: ArrayLike<number>;
  readonly log2FoldChange: ArrayLike<number>;
  readonly adjustedP: ArrayLike<number>;
  /** See {@link strengthOf}. */
  readonly strength: ArrayLike<number>;
}

/**
 * The effects in a list of tests. Each error is the one that gives the fold change its p-value. A pair that
 * is not listed has no effect, since such lists are often cut down to the significant rows.
 */
export function testedEffects(genes: number, tests: Tests): Effects {
  const perturbed = new Uint8Array(genes);
  for (let t = 0; t < tests.source.length; t++) perturbed[tests.source[t]] = 1;
  const sources = Int32Array.from(perturbed.keys()).filter((gene) => perturbed[gene] === 1);
  const perturbation = perturbationOf({ genes, sources });
  const change = new Float32Array(genes * sources.length);
  const error = new Float32Array(change.length);
  const adjustedP = new Float32Array(change.length).fill(1);

  for (let t = 0; t < tests.source.length; t++) {
    const cell = tests.target[t] * sources.length + perturbation[tests.source[t]];
    const z = tests.strength[t];
    change[cell] = Number.isNaN(z) ? Number.NaN : tests.log2FoldChange[t];
    adjustedP[cell] = tests.adjustedP[t];
    if (!Number.isNaN(change[cell])) error[cell] = Math.abs(change[cell]) / Math.max(z, 0.01);
  }
  fillErrors(error, sources.length);
  return { genes, sources, change, error, adjustedP, log2: true };
}

/** A test's z-score, from its raw p-value or else from a rough inverse of the Benjamini–Hochberg adjustment. */
export function strengthOf(adjustedP: number, rawP: number): number {
  return zScoreOf(Number.isNaN(rawP) ? adjustedP * Math.max(adjustedP, 0.01) : rawP);
}

/** A cell with no error of its own gets the median of its gene's. */
function fillErrors(error: Float32Array, rows: number): void {
  for (let start = 0; start < error.length; start += rows) {
    const column = error.subarray(start, start + rows);
    if (!column.includes(0)) continue;
    const typical = median(column.filter((value) => value > 0)) || 1;
    for (let p = 0; p < rows; p++) column[p] ||= typical;
  }
}
