import { condense } from './condensation.js';
import type { Digraph } from './digraph.js';

/** A chain costs 32 bits a row and one pass over the graph to find. Shorter ones are not worth that. */
const SHORTEST_CHAIN = 64;
const NO_BITS = new Int32Array(0);

/**
 * Indexes a graph so that "is there a path of one edge or more from `a` to `b`?" takes constant time.
 *
 * Each component has a row that says what it reaches. For a long chain the row holds the first member that
 * is reached (Jagadish 1990); every other component has a bit. So a narrow graph takes a few numbers a
 * node, and no graph takes much more than a triangular bit matrix, n²/16 bytes.
 */
export function reachabilityIndex(graph: Digraph): (from: number, to: number) => boolean {
  const { of, dag, cyclic } = condense(graph);
  const { chains, chainOf } = longChains(dag);
  const first = firstOnChains(dag, chains, chainOf);
  const { bitOf, rows, offsets } = bitRows(dag, chainOf);
  return (from, to) => {
    const a = of[from];
    const b = of[to];
    if (a >= b) return a === b && cyclic[a] === 1;
    if (chainOf[b] >= 0) return first[a * chains + chainOf[b]] <= b;
    const word = (bitOf[b] >> 5) - offsets[a];
    return word >= 0 && word < rows[a].length && (rows[a][word] & (1 << bitOf[b])) !== 0;
  };
}

/** Takes the path with the most nodes that are on no chain yet, for as long as that gives a long chain. */
function longChains({ size, starts, targets }: Digraph): { chains: number; chainOf: Int32Array } {
  const chainOf = new Int32Array(size).fill(-1);
  const gain = new Int32Array(size);
  const next = new Int32Array(size);
  for (let chains = 0; ; chains++) {
    let head = size - 1;
    for (let v = size - 1; v >= 0; v--) {
      let best = -1;
      for (let e = starts[v]; e < starts[v + 1]; e++) {
        if (best < 0 || gain[targets[e]] > gain[best]) best = targets[e];
      }
      next[v] = best;
      gain[v] = (chainOf[v] < 0 ? 1 : 0) + (best < 0 ? 0 : gain[best]);
      if (gain[v] > gain[head]) head = v;
    }
    if (size === 0 || gain[head] < SHORTEST_CHAIN) return { chains, chainOf };
    for (let v = head; v >= 0; v = next[v]) if (chainOf[v] < 0) chainOf[v] = chains;
  }
}

/** For each node and chain, the chain's first node that it reaches or is; `size` if there is none. */
function firstOnChains({ size, starts, targets }: Digraph, chains: number, chainOf: Int32Array): Int32Array {
  const first = new Int32Array(size * chains).fill(size);
  for (let v = size - 1; v >= 0; v--) {
    const row = v * chains;
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      const w = targets[e];
      if (chainOf[w] >= 0 && first[row + chainOf[w]] <= w) continue;
      for (let k = 0; k < chains; k++) first[row + k] = Math.min(first[row + k], first[w * chains + k]);
    }
    if (chainOf[v] >= 0) first[row + chainOf[v]] = v;
  }
  return first;
}

/** What each node reaches off the chains. A row leaves out its leading (`offsets`) and trailing zero words. */
function bitRows({ size, starts, targets }: Digraph, chainOf: Int32Array) {
  let bits = 0;
  const bitOf = chainOf.map((chain) => (chain < 0 ? bits++ : -1));
  const rows = new Array<Int32Array>(size).fill(NO_BITS);
  const offsets = new Int32Array(size);
  const scratch = new Int32Array((bits >> 5) + 1);
  for (let v = size - 1; v >= 0; v--) {
    let low = scratch.length;
    let high = 0;
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      const w = targets[e];
      if (bitOf[w] >= 0) {
        const word = bitOf[w] >> 5;
        if (scratch[word] & (1 << bitOf[w])) continue;
        scratch[word] |= 1 << bitOf[w];
        low = Math.min(low, word);
        high = Math.max(high, word + 1);
      }
      const row = rows[w];
      if (row.length === 0) continue;
      for (let i = 0, at = offsets[w]; i < row.length; i++) scratch[at + i] |= row[i];
      low = Math.min(low, offsets[w]);
      high = Math.max(high, offsets[w] + row.length);
    }
    if (low >= high) continue;
    rows[v] = scratch.slice(low, high);
    offsets[v] = low;
    scratch.fill(0, low, high);
  }
  return { bitOf, rows, offsets };
}
