import { type Baseline, estimateBaseline } from './baseline.js';
import { averageReplicates, type Conditions, type Sample } from './conditions.js';
import { type Effects, perturbationOf } from './effects.js';
import { clamp, median } from './statistics.js';

export interface ExpressionOptions {
  /** Whether the levels are log2 values. */
  readonly log2?: boolean;
  /** The standard deviation of one measurement. Default: estimated for each gene. */
  readonly noise?: number;
}

/**
 * The effects in a table of expression levels. A knockdown counts as a knockout at a lower dose: the effect
 * is the least-squares slope of change on dose.
 */
export function expressionEffects(
  genes: number,
  samples: readonly Sample[],
  options: ExpressionOptions,
): Effects {
  const conditions = averageReplicates(genes, samples);
  const baseline = estimateBaseline(conditions, options.noise);
  const { list, mean, count } = conditions;
  const sources = Int32Array.from(new Set(list.slice(1).map(({ gene }) => gene))).sort();
  const perturbation = perturbationOf({ genes, sources });
  const lowDose = knockdownDose(conditions, baseline);
  const doses = Float64Array.from(list, ({ knockdown }) => (knockdown ? lowDose : 1));
  const rows = Int32Array.from(list, ({ gene }) => perturbation[gene]);

  const amounts = !options.log2 && options.noise === undefined && !mean.some((level) => level < 0);

  const change = new Float32Array(genes * sources.length);
  const error = new Float32Array(change.length);
  const sum = new Float64Array(sources.length);
  const information = new Float64Array(sources.length);
  for (let g = 0; g < genes; g++) {
    sum.fill(0);
    information.fill(0);
    for (let c = 1, cell = g * list.length + 1; c < list.length; c++, cell++) {
      if (count[cell] === 0) continue;
      sum[rows[c]] += count[cell] * doses[c] * (mean[cell] - baseline.level[g]);
      information[rows[c]] += count[cell] * doses[c] ** 2;
    }
    for (let p = 0, cell = g * sources.length; p < sources.length; p++, cell++) {
      change[cell] = sum[p] / information[p];
      error[cell] = baseline.noise[g] * Math.sqrt(1 / information[p] + 1 / baseline.weight[g]);
      if (amounts && change[cell] > 0) error[cell] *= growthOfNoise(baseline, g, change[cell]);
    }
  }
  return { genes, sources, change, error, log2: options.log2 ?? false };
}

/**
 * Noise grows with the amount measured, so chance takes a level further up than down. A rise is judged by the
 * noise halfway along it, taken to grow as it does in counts, with the square root.
 */
function growthOfNoise({ level, noise }: Baseline, gene: number, rise: number): number {
  return Math.sqrt(1 + rise / 2 / Math.max(level[gene], 2 * noise[gene]));
}

/** How far a knockdown typically lowers its own gene, as a share of what the knockout does. Else a half. */
function knockdownDose({ list, mean }: Conditions, { level, noise }: Baseline): number {
  const drop = (c: number): number => level[list[c].gene] - mean[list[c].gene * list.length + c];
  const fullDrop = new Map<number, number>();
  for (const [c, { gene, knockdown }] of list.entries()) {
    if (c > 0 && !knockdown && drop(c) > 3 * noise[gene]) fullDrop.set(gene, drop(c));
  }
  const shares = list
    .map(({ gene, knockdown }, c) => (knockdown ? drop(c) / (fullDrop.get(gene) ?? Number.NaN) : Number.NaN))
    .filter(Number.isFinite);
  return shares.length === 0 ? 0.5 : clamp(median(shares), 0.1, 1);
}
