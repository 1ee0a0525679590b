import type { Calls } from './calls.js';
import { type Effects, perturbationOf } from './effects.js';
import { type Upstream, upstreamOfSources } from './mediators.js';
import { sourceRates } from './source-rates.js';
import { effectDensity, logistic, noiseDensity } from './statistics.js';

const ROUNDS = 8;
/** By what share an effect may exceed all that its paths can carry, beyond noise. */
const SLACK = 0.1;
/** An effect less probable than this is not tried as the last step of a path. */
const NEGLIGIBLE = 0.01;
/** About how many two-step paths are weighed in a round. Only large tables dense with effects have more. */
const PATH_BUDGET = 20_000_000;

/**
 * The log odds that each cell is a direct edge. -Infinity for a gene's own perturbation.
 *
 * Without an edge, the change in j on losing i is noise, or has come through genes k that i moves and that
 * have an edge to j. Such a path has a known sign, and carries anything from nothing (effects fade) up to
 * a share of what k's own knockout does to j. With an edge, the change can be anything. So an effect is
 * direct if no path leads there, if it is stronger than the paths together, or if its sign is not theirs.
 * In turn, k → j gains if j follows k in other perturbations, and loses if it does not.
 *
 * Edges and paths depend on each other, so beliefs are passed round a few times (loopy belief propagation).
 */
export function directLogOdds(effects: Effects, calls: Calls): Float32Array {
  const rows = effects.sources.length;
  const belief = calls.probability.slice();
  const logOdds = new Float32Array(belief.length);
  const support = new Float32Array(belief.length);
  const perturbation = perturbationOf(effects);
  const target = new Target(effects, calls);

  for (let round = 0; round < ROUNDS; round++) {
    const priorOdds = sourceRates(belief, rows);
    for (let gene = 0; gene < effects.genes; gene++) {
      const start = gene * rows;
      const own = perturbation[gene];
      for (let p = 0; p < rows; p++) target.prior[p] = priorOdds(p, belief[start + p]);
      const parents = target.load(start, own, belief);
      for (const k of parents) support[start + k] = target.supportFor(k, belief[start + k]);
      for (let p = 0, cell = start; p < rows; p++, cell++) {
        const odds = p === own ? 0 : target.odds(p);
        if (round === ROUNDS - 1) logOdds[cell] = Math.log(odds) + support[cell];
        if (calls.probability[cell] === 0) continue;
        const next = support[cell] === 0 ? odds / (1 + odds) : logistic(Math.log(odds) + support[cell]);
        // Half steps, or two edges that explain each other would vanish and return together.
        belief[cell] = (belief[cell] + next) / 2;
      }
    }
  }
  return logOdds;
}

/** The paths into one gene at a time. Lists are indexed by perturbation. */
class Target {
  readonly prior: Float64Array;
  /** The expected most that paths can raise the gene, and lower it (negative). */
  private readonly rise: Float64Array;
  private readonly fall: Float64Array;
  /** The probability that there is no path. */
  private readonly none: Float64Array;
  private readonly upstream: Upstream[];
  private start = 0;
  private own = -1;
  /** Set by `weigh`: the likelihoods without and with an edge. */
  private without = 0;
  private with = 0;

  constructor(
    private readonly effects: Effects,
    private readonly calls: Calls,
  ) {
    const list = (): Float64Array => new Float64Array(effects.sources.length);
    [this.prior, this.rise, this.fall, this.none] = [list(), list(), list(), list()];
    this.upstream = upstreamOfSources(effects, calls);
  }

  /** Turns to the gene whose cells begin at `start`, and returns the last steps of the paths into it. */
  load(start: number, own: number, belief: Float32Array): number[] {
    this.start = start;
    this.own = own;
    const { rise, fall, none } = this;
    rise.fill(0);
    fall.fill(0);
    none.fill(1);
    const parents = this.likelyParents(belief);
    for (const k of parents) {
      const { rows, probability, share } = this.upstream[k];
      for (let u = 0; u < rows.length; u++) {
        const weight = probability[u] * belief[start + k];
        const carried = weight * share[u] * this.effects.change[start + k];
        if (carried > 0) rise[rows[u]] += carried;
        else fall[rows[u]] += carried;
        none[rows[u]] *= 1 - weight;
      }
    }
    return parents;
  }

  /** The odds of an edge from this perturbation, going by its own cell. */
  odds(p: number): number {
    if (Number.isNaN(this.effects.change[this.start + p])) return this.prior[p];
    this.weigh(p, this.rise[p], this.fall[p], this.none[p]);
    return (this.prior[p] * this.with) / this.without;
  }

  /** The log ratio by which the perturbations that move gene `k` favour an edge from it. */
  supportFor(k: number, belief: number): number {
    const { rows, probability, share } = this.upstream[k];
    const { change } = this.effects;
    let support = 0;
    for (let u = 0; u < rows.length; u++) {
      const p = rows[u];
      if (probability[u] < 0.3 || p === this.own || Number.isNaN(change[this.start + p])) continue;
      const carried = probability[u] * share[u] * change[this.start + k];
      const up = Math.max(carried, 0);
      const down = Math.min(carried, 0);
      // The other paths alone.
      const rise = Math.max(0, this.rise[p] - belief * up);
      const fall = Math.min(0, this.fall[p] - belief * down);
      const none = Math.min(1, this.none[p] / (1 - probability[u] * belief));
      const present = this.likelihood(p, rise + up, fall + down, none * (1 - probability[u]));
      support += Math.log(present / this.likelihood(p, rise, fall, none));
    }
    return support;
  }

  /** Over budget, the most believed come first, and of equals the one with the most genes upstream. */
  private likelyParents(belief: Float32Array): number[] {
    const { start, upstream } = this;
    const paths = (k: number): number => upstream[k].rows.length;
    const parents: number[] = [];
    let total = 0;
    for (let k = 0; k < upstream.length; k++) {
      if (this.calls.probability[start + k] < NEGLIGIBLE || paths(k) === 0) continue;
      parents.push(k);
      total += paths(k);
    }
    const budget = Math.max(2 * upstream.length, PATH_BUDGET / this.effects.genes);
    if (total > budget) parents.sort((a, b) => belief[start + b] - belief[start + a] || paths(b) - paths(a));
    while (total > budget) total -= paths(parents.pop() as number);
    return parents;
  }

  private likelihood(p: number, rise: number, fall: number, none: number): number {
    this.weigh(p, rise, fall, none);
    return this.without + this.prior[p] * this.with;
  }

  private weigh(p: number, rise: number, fall: number, none: number): void {
    const error = this.effects.error[this.start + p];
    const z = this.effects.change[this.start + p] / error;
    const { scale } = this.calls;
    const some = 1 - none;
    if (some < 1e-9) {
      this.without = noiseDensity(z);
      this.with = effectDensity(z, scale);
      return;
    }
    this.without = none * noiseDensity(z) + some * pathDensity(z, fall / error / some, rise / error / some);
    const reach = (rise - fall) / error / 2;
    this.with = effectDensity(z, Math.sqrt(scale * scale + reach * reach));
  }
}

const PEAK = noiseDensity(0);

/** The density of an indirect effect: flat from `low` to `high`, and falling off like noise beyond. */
function pathDensity(z: number, low: number, high: number): number {
  const above = Math.sqrt(1 + SLACK * SLACK * high * high);
  const below = Math.sqrt(1 + SLACK * SLACK * low * low);
  const excess = Math.max(0, (z - high) / above, (low - z) / below);
  return noiseDensity(excess) / ((high - low) * PEAK + (above + below) / 2);
}
