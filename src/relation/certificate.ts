import { type Digraph, reversed } from '../graph/digraph.js';
import type { Structure } from './structure.js';

/**
 * The number of questions that every exact method must ask of this network, since no other answers imply
 * them: each edge of the condensation's reduction, k pairs for a cycle of k nodes, and each critical pair.
 *
 * Components a, b are a critical pair if a does not reach b, yet every parent of a reaches or is b, and a
 * reaches or is every child of b. On any chain, only the lowest component that a does not reach can be
 * such a b, so one walk along each pair of chains finds them all.
 */
export function certificateSize({ dag, members, above }: Structure, chains: readonly number[][]): number {
  const parents = reversed(dag);
  const atOrAbove = (a: number, b: number): boolean => a === b || above(a, b);
  const atOrBelow = (a: number, b: number): boolean => atOrAbove(b, a);
  const all = ({ starts, targets }: Digraph, c: number, other: number, holds: typeof above): boolean => {
    for (let e = starts[c]; e < starts[c + 1]; e++) if (!holds(targets[e], other)) return false;
    return true;
  };

  let count = dag.targets.length;
  for (let c = 0; c < dag.size; c++) {
    const size = members.starts[c + 1] - members.starts[c];
    if (size > 1) count += size;
  }
  for (const chain of chains) {
    for (const other of chains) {
      let unreached = 0;
      for (const a of chain) {
        while (unreached < other.length && !atOrAbove(a, other[unreached])) unreached++;
        if (unreached === 0) continue;
        const b = other[unreached - 1];
        if (all(parents, a, b, atOrAbove) && all(dag, b, a, atOrBelow)) count++;
      }
    }
  }
  return count;
}
