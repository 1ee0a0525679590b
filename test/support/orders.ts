import { range } from '../../src/arrays.js';
import { Random } from '../../src/random.js';
import { closure, type Edge, type Matrix } from './relations.js';

type Reaches = (from: number, to: number) => boolean;

/** Counts in the paper's unit: the two directions of a pair are one comparison. */
export function countComparisons(reaches: Reaches) {
  const pairs = new Set<string>();
  return {
    oracle(from: number, to: number): boolean {
      pairs.add(from < to ? `${from} ${to}` : `${to} ${from}`);
      return reaches(from, to);
    },
    count: () => pairs.size,
  };
}

export const oracleOf =
  (truth: Matrix): Reaches =>
  (from, to) =>
    truth[from][to];

/**
 * A poset on at most `width` chains, where each node links across with the given chance. With no links this is
 * the distribution D(n, w) of the paper's randomized lower bound.
 */
export function randomPoset(size: number, width: number, linkPercent: number, seed: number): Matrix {
  // A run with the same seed must not shuffle the nodes into this very order.
  const random = new Random(-1 - seed);
  const nodes = random.shuffle(range(size));
  const lowest = new Map<number, number>();
  const edges: Edge[] = [];
  nodes.forEach((node, i) => {
    const chain = random.below(width);
    if (lowest.has(chain)) edges.push([lowest.get(chain) as number, node]);
    lowest.set(chain, node);
    if (i > 0 && random.below(100) < linkPercent) edges.push([nodes[random.below(i)], node]);
  });
  return closure(size, edges);
}

export const transposed = (truth: Matrix): Matrix => truth.map((row, a) => row.map((_, b) => truth[b][a]));

/** The levels by their definition: take away the nodes with nothing strictly below them, again and again. */
export function trueLevels(truth: Matrix): number[][] {
  const levels: number[][] = [];
  for (let left = range(truth.length); left.length > 0; ) {
    const level = left.filter((a) => left.every((b) => !truth[a][b] || truth[b][a]));
    levels.push(level);
    left = left.filter((a) => !level.includes(a));
  }
  return levels;
}

export const isAntichain = (truth: Matrix, nodes: readonly number[]): boolean =>
  nodes.every((a, i) => nodes.every((b, j) => i === j || (a !== b && !truth[a][b])));

/** The width, by trying every subset. */
export function trueWidth(truth: Matrix): number {
  const subsets = range(2 ** truth.length).map((mask) => range(truth.length).filter((x) => (mask >> x) & 1));
  return Math.max(...subsets.filter((subset) => isAntichain(truth, subset)).map(({ length }) => length));
}
