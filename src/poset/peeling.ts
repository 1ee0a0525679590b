import { type Digraph, reversed, successors } from '../graph/digraph.js';
import type { ChainMerge } from './chain-merge.js';

const NONE = -1;

/**
 * Offers, until `take` returns true, the elements that dominate `x` and were not offered before.
 * Peeling needs nothing else of the order, so it runs on a ChainMerge and on a graph alike.
 */
type Dislodge = (x: number, take: (y: number) => boolean) => boolean;

/** Chains over the elements 0..size-1, as links. */
class Cover {
  readonly above: Int32Array;
  readonly below: Int32Array;
  count: number;

  constructor(readonly size: number) {
    this.above = new Int32Array(size).fill(NONE);
    this.below = new Int32Array(size).fill(NONE);
    this.count = size;
  }

  /** Joins the bottom of one chain to the top of another. */
  join(upper: number, lower: number): void {
    this.below[upper] = lower;
    this.above[lower] = upper;
    this.count--;
  }

  tops(): number[] {
    const tops: number[] = [];
    for (let x = 0; x < this.size; x++) if (this.above[x] === NONE) tops.push(x);
    return tops;
  }

  chains(): number[][] {
    return this.tops().map((top) => {
      const chain: number[] = [];
      for (let x = top; x !== NONE; x = this.below[x]) chain.push(x);
      return chain;
    });
  }

  /** Relinks along the dislodgements that led to `bottom`, which leaves one chain fewer. */
  relink(bottom: number, dislodgedBy: Int32Array): void {
    for (let y = bottom; y !== NONE; ) {
      const x = dislodgedBy[y];
      const next = this.above[x];
      this.below[y] = x;
      this.above[x] = y;
      y = next;
    }
    this.count--;
  }
}

/**
 * The paper's Peeling (section 3.2.2). Top elements dislodge those that dominate them, which uncovers new
 * top elements, until the bottom of some chain is dislodged; relinking then saves a chain. Here one pass
 * goes on to save as many chains as it can, since disjoint runs of dislodgements do not disturb each other.
 *
 * If a pass saves none before `target` is reached, the top elements that are left are returned: they are
 * an antichain with one element from each chain, so both are optimal (Dilworth's theorem).
 */
function peel(cover: Cover, target: number, startPass: () => Dislodge): number[] | undefined {
  const dislodgedBy = new Int32Array(cover.size);
  while (cover.count > target) {
    const before = cover.count;
    const dislodge = startPass();
    const uncovered: number[] = [];
    let x = NONE;
    const take = (y: number): boolean => {
      dislodgedBy[y] = x;
      if (cover.below[y] === NONE) {
        cover.relink(y, dislodgedBy);
        return true;
      }
      uncovered.push(cover.below[y]);
      return false;
    };

    dislodgedBy.fill(NONE);
    for (const top of cover.tops()) {
      for (let i = uncovered.push(top) - 1; i < uncovered.length; i++) {
        x = uncovered[i];
        if (dislodge(x, take)) break;
      }
      if (cover.count === target) return undefined;
    }
    if (cover.count === before)
      return uncovered.filter((top) => dislodgedBy[top] === NONE).sort((a, b) => a - b);
  }
  return undefined;
}

/** A sorted order on at most the given number of chains, or the antichain that rules that out. */
export type Sorted = { order: ChainMerge } | { antichain: number[] };

/** Brings an order down to `width` chains. It asks nothing: every comparison is a look-up. */
export function peelTo(order: ChainMerge, width: number): Sorted {
  const { elements, starts, chainOf, chains } = order;
  if (chains.length <= width) return { order };
  const cover = new Cover(elements.length);
  for (let slot = 1; slot < elements.length; slot++) {
    if (chainOf[slot] === chainOf[slot - 1]) cover.join(slot - 1, slot);
  }
  const antichain = peel(cover, width, () => {
    const top = starts.slice();
    return (x, take) => {
      for (let c = 0; c < chains.length; c++) {
        while (top[c] < starts[c + 1] && order.slotDominates(top[c], x)) if (take(top[c]++)) return true;
      }
      return false;
    };
  });
  if (antichain) return { antichain: antichain.map((slot) => elements[slot]) };
  return { order: order.rechained(cover.chains()) };
}

/** A minimum chain decomposition and a maximum antichain of the reachability order of an acyclic graph. */
export function dilworth(dag: Digraph): { chains: number[][]; antichain: number[] } {
  const cover = new Cover(dag.size);
  for (let upper = 0; upper < dag.size; upper++) {
    const lower = successors(dag, upper).find((x) => cover.above[x] === NONE);
    if (lower !== undefined) cover.join(upper, lower);
  }
  const { starts, targets: parents } = reversed(dag);
  const antichain = peel(cover, 0, () => {
    // A depth-first walk up the graph, which each node resumes where the last walk through it left off.
    const next = starts.slice();
    const offered = new Uint8Array(dag.size);
    return (x, take) => {
      for (const path = [x]; path.length > 0; ) {
        const node = path[path.length - 1];
        if (next[node] === starts[node + 1]) {
          path.pop();
          continue;
        }
        const parent = parents[next[node]];
        if (offered[parent] === 0) {
          offered[parent] = 1;
          if (take(parent)) return true;
        }
        if (next[parent] < starts[parent + 1]) path.push(parent);
        else next[node]++;
      }
      return false;
    };
  });
  return { chains: cover.chains(), antichain: antichain ?? [] };
}
