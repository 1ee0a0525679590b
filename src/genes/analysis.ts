import { digraph } from '../graph/digraph.js';
import { reachabilityIndex } from '../graph/reachability.js';
import { type CallOptions, callEffects } from './calls.js';
import { directLogOdds } from './directness.js';
import type { Effects } from './effects.js';
import { type Pruned, type PruneOptions, prune } from './pruning.js';

export interface Analysis extends Pruned {
  /** 1 for each cell that is a real effect, direct or not. */
  readonly called: Uint8Array;
  /** That the cell is a direct edge. */
  readonly logOdds: Float32Array;
  readonly calledCount: number;
  /** Measured pairs with no called effect, though a chain of called effects joins them. */
  readonly faded: number;
}

/** The least that an effect's own cell must say for it. */
const FAINT = 0.1;

/** Calls the effects, weighs each as an edge, and keeps those that no path explains. */
export function analyse(effects: Effects, options: CallOptions & PruneOptions): Analysis {
  const calls = callEffects(effects, options);
  const { called } = calls;
  const logOdds = directLogOdds(effects, calls);
  if (options.zScore === undefined && !effects.adjustedP) {
    // An effect that is faint in itself is real too, if other perturbations bear it out.
    const least = Math.fround(options.minEffect ?? 0);
    for (let cell = 0; cell < called.length; cell++) {
      const borneOut = logOdds[cell] > 0 && calls.probability[cell] > FAINT;
      if (borneOut && Math.abs(effects.change[cell]) >= least) called[cell] = 1;
    }
  }
  return { called, logOdds, ...prune(effects, called, logOdds, options), ...transitivity(effects, called) };
}

function transitivity({ genes, sources, change }: Effects, called: Uint8Array) {
  const calledCount = called.reduce((sum, one) => sum + one, 0);
  const from = new Int32Array(calledCount);
  const to = new Int32Array(calledCount);
  for (let cell = 0, e = 0; e < calledCount; cell++) {
    if (called[cell] === 0) continue;
    from[e] = sources[cell % sources.length];
    to[e++] = cell / sources.length;
  }
  const reaches = reachabilityIndex(digraph(genes, from, to));
  let faded = 0;
  for (let gene = 0, cell = 0; gene < genes; gene++) {
    for (let p = 0; p < sources.length; p++, cell++) {
      if (called[cell] || sources[p] === gene || Number.isNaN(change[cell])) continue;
      if (reaches(sources[p], gene)) faded++;
    }
  }
  return { calledCount, faded };
}
