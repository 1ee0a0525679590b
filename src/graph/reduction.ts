import { type Condensation, condense, memberCount } from './condensation.js';
import { minimalCycleEdges } from './cycle-reduction.js';
import { shortcutEdges } from './dag-reduction.js';
import { type Digraph, digraph } from './digraph.js';

export interface Reduction {
  /** 1 for each input edge that stays. */
  readonly kept: Uint8Array;
  readonly condensation: Condensation;
}

/**
 * Picks from the edges `from[e] → to[e]` a set with the same reachability from which none can be dropped:
 * one edge for each edge of the condensation's transitive reduction, a minimal set inside each cycle, and
 * the self-loop of a node that is on no other cycle. Of edges that would serve equally the earliest stays,
 * so list the preferred ones first.
 */
export function reduceEdges(size: number, from: ArrayLike<number>, to: ArrayLike<number>): Reduction {
  const condensation = condense(digraph(size, from, to));
  const { of, dag } = condensation;
  const kept = new Uint8Array(from.length);
  const covered = shortcutEdges(dag);
  const looped = new Uint8Array(size);
  const inner: number[] = [];

  for (let e = 0; e < from.length; e++) {
    const a = of[from[e]];
    const b = of[to[e]];
    if (a !== b) {
      const position = edgePosition(dag, a, b);
      kept[e] = 1 - covered[position];
      covered[position] = 1;
    } else if (from[e] !== to[e]) {
      inner.push(e);
    } else if (memberCount(condensation, a) === 1) {
      kept[e] = 1 - looped[a];
      looped[a] = 1;
    }
  }

  if (inner.length > 0) {
    const sources = inner.map((e) => from[e]);
    const targets = inner.map((e) => to[e]);
    for (const i of minimalCycleEdges(size, sources, targets)) kept[inner[i]] = 1;
  }
  return { kept, condensation };
}

/** Where in `targets` the edge a → b stands, given that it exists and that rows ascend. */
function edgePosition({ starts, targets }: Digraph, a: number, b: number): number {
  let low = starts[a];
  let high = starts[a + 1] - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (targets[middle] < b) low = middle + 1;
    else high = middle;
  }
  return low;
}
