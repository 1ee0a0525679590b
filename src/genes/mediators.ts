import type { Calls } from './calls.js';
import type { Effects } from './effects.js';
import { clamp } from './statistics.js';

/** The perturbations that move one perturbed gene, and so may act through it. One entry each in every list. */
export interface Upstream {
  readonly rows: Int32Array;
  /** That the gene really moves. */
  readonly probability: Float64Array;
  /** The most that the move can pass on, as a share of the gene's own knockout. Negative if the gene rises. */
  readonly share: Float64Array;
}

/** Regulation is cooperative: losing half of a gene can do as much as losing all of it, though never more. */
const STEEPNESS = 2;
/** A rise has no such limit, but regulation saturates. */
const MOST_FROM_RISE = 2;
const NEGLIGIBLE = 0.05;

/** For each perturbation, what lies upstream of its gene. */
export function upstreamOfSources(effects: Effects, calls: Calls): Upstream[] {
  const { sources, change, error, log2 } = effects;
  const lost = (value: number): number => (log2 ? 1 - 2 ** value : -value);
  return Array.from(sources, (gene, own) => {
    const start = gene * sources.length;
    const rows = Int32Array.from(sources.keys()).filter((p) => calls.probability[start + p] > NEGLIGIBLE);
    // A knockout need not lower its own transcript. A ratio still says how much is lost, an amount does not.
    const dropped = change[start + own] < -3 * error[start + own];
    const whole = dropped ? lost(change[start + own]) : Number(log2);
    return {
      rows,
      probability: Float64Array.from(rows, (p) => 0.999 * calls.probability[start + p]),
      share: Float64Array.from(
        rows,
        (p) => clamp((STEEPNESS * lost(change[start + p])) / whole, -MOST_FROM_RISE, 1) || 0,
      ),
    };
  });
}
