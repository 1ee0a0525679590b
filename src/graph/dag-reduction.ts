import type { Digraph } from './digraph.js';

/** Words of 32 targets in one pass: few enough that memory stays linear and the rows stay in cache. */
const WORDS = 32;

/**
 * Marks with 1, by position in `targets`, each edge of a DAG that a longer path makes redundant. The rest
 * are its transitive reduction (Aho, Garey and Ullman 1972). The nodes must be numbered topologically, and
 * each row ascending without repeats, as in a condensation.
 *
 * Only an edge into a node with several parents can be redundant. Those nodes are taken a block at a time,
 * and each pass finds, as bits, which of the block every node reaches. O(nm/32) time at worst, O(n) memory.
 */
export function shortcutEdges(dag: Digraph): Uint8Array {
  const { size, starts, targets } = dag;
  const shortcut = new Uint8Array(targets.length);
  const { joins, firstParent } = nodesWithSeveralParents(dag);
  const bitOf = new Int32Array(size).fill(-1);
  const rows = new Int32Array(size * WORDS);
  const reachesBlock = new Uint8Array(size);

  /** Successors come nearest first, so whatever implies an edge is in the row before the edge is met. */
  function visit(v: number, last: number): void {
    const row = v * WORDS;
    let any = 0;
    for (let e = starts[v]; e < starts[v + 1] && targets[e] <= last; e++) {
      const w = targets[e];
      const bit = bitOf[w];
      if (bit < 0 && !reachesBlock[w]) continue;
      if (!any) rows.fill(0, row, row + WORDS);
      any = 1;
      if (bit >= 0) {
        if (rows[row + (bit >> 5)] & (1 << bit)) shortcut[e] = 1;
        rows[row + (bit >> 5)] |= 1 << bit;
      }
      if (shortcut[e] || !reachesBlock[w]) continue;
      for (let i = 0, other = w * WORDS; i < WORDS; i++) rows[row + i] |= rows[other + i];
    }
    reachesBlock[v] = any;
  }

  for (let start = 0; start < joins.length; start += 32 * WORDS) {
    const block = joins.slice(start, start + 32 * WORDS);
    const last = block[block.length - 1];
    const top = Math.min(...block.map((v) => firstParent[v]));
    for (let bit = 0; bit < block.length; bit++) bitOf[block[bit]] = bit;
    for (let v = last; v >= top; v--) visit(v, last);
    for (const v of block) bitOf[v] = -1;
  }
  return shortcut;
}

function nodesWithSeveralParents({ size, starts, targets }: Digraph) {
  const parents = new Int32Array(size);
  const firstParent = new Int32Array(size);
  const joins: number[] = [];
  for (let v = 0; v < size; v++) {
    if (parents[v] > 1) joins.push(v);
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      if (parents[targets[e]]++ === 0) firstParent[targets[e]] = v;
    }
  }
  return { joins, firstParent };
}
