import { range } from '../../src/arrays.js';
import type { Matrix } from './relations.js';

/** Picks a chain for a node from those that none of its neighbours is on. */
type Colouring = (eligible: number[]) => number;

/**
 * The adversary of section 4.2.1 of the paper. It calls a node incomparable in its first w−1 comparisons, and
 * only then puts it on one of w unrelated chains, each ordered by id.
 */
function adversary(size: number, width: number, colour: Colouring) {
  const neighbours = range(size).map(() => new Set<number>());
  const chainOf = new Map<number, number>();
  const compared = new Set<number>();
  const assign = (node: number): void => {
    const taken = [...neighbours[node]].map((other) => chainOf.get(other));
    chainOf.set(node, colour(range(width).filter((chain) => !taken.includes(chain))));
  };
  const dominates = (a: number, b: number): boolean =>
    a > b && chainOf.has(a) && chainOf.get(a) === chainOf.get(b);
  if (width === 1) range(size).forEach(assign);

  return {
    oracle(from: number, to: number): boolean {
      compared.add(Math.min(from, to) * size + Math.max(from, to));
      if (chainOf.has(from) && chainOf.has(to)) return dominates(from, to);
      neighbours[from].add(to);
      neighbours[to].add(from);
      for (const node of [from, to])
        if (!chainOf.has(node) && neighbours[node].size === width - 1) assign(node);
      return false;
    },
    comparisons: () => compared.size,
    /** A poset that agrees with every answer. */
    reveal(): Matrix {
      for (const node of range(size)) if (!chainOf.has(node)) assign(node);
      return range(size).map((a) => range(size).map((b) => dominates(a, b)));
    },
  };
}

const leastBy = (scores: number[], eligible: number[]): number =>
  eligible.reduce((best, chain) => (scores[chain] < scores[best] ? chain : best));

/** Against the search for minimal elements. It takes the shortest chain, so that all of them are used. */
export function minimalAdversary(size: number, width: number) {
  const lengths = new Array<number>(width).fill(0);
  return adversary(size, width, (eligible) => {
    const chain = leastBy(lengths, eligible);
    lengths[chain]++;
    return chain;
  });
}

/** Against k-selection. It takes the chain that is furthest behind its share of the choices so far. */
export function selectionAdversary(size: number, width: number) {
  const deviations = new Array<number>(width).fill(0);
  return adversary(size, width, (eligible) => {
    const chain = leastBy(deviations, eligible);
    deviations[chain]++;
    for (const other of eligible) deviations[other] -= 1 / eligible.length;
    return chain;
  });
}
