/** Ranks on a chain lie strictly between 0 and this. */
export const SPAN = 2 ** 30 - 1;

/** How much a chain may grow before its ranks are spread evenly again. */
const SLACK = 1.2;

/**
 * A partial order that grows by one node at a time, in O(nq) space for q chains: a ChainMerge that takes
 * insertions. Side 0 looks down from a node and side 1 looks up, and all else is the same for both.
 *
 * A node's rank on a side counts from the far end of its chain, so what a node is related to on that side
 * is always a chain's nodes up to some rank. Ranks are spread evenly, which leaves room between them and
 * lets a difference of ranks stand for a number of nodes. Nodes are numbered in the order of their coming,
 * after the sentinels, of which each chain has one at either end.
 */
export class ChainIndex {
  chains = 0;
  /** The number of the first node, and one more than that of the last. */
  readonly first: number;
  end: number;
  /** By side and node. The two ranks of a node add up to `SPAN`. */
  readonly rank: [Int32Array, Int32Array];
  /** By side and node: the node of the next higher rank on its chain. */
  readonly next: [Int32Array, Int32Array];
  /** By side, at `node * capacity + chain`: the node of the highest rank that the node is related to, or is. */
  last: [Int32Array, Int32Array] = [new Int32Array(0), new Int32Array(0)];
  capacity = 0;
  readonly chainOf: Int32Array;
  /** By chain: nodes for each unit of rank. */
  readonly density: Float64Array;
  /** Each chain as it was when its ranks were last spread, by rank on side 0, and its length now. */
  private readonly spread: Int32Array[] = [];
  private readonly lengths: number[] = [];

  /** `maxChains` leaves room for one more, so that the node that is too many can be added. */
  constructor(size: number, maxChains: number) {
    this.first = this.end = 2 * (maxChains + 1);
    const ids = this.first + size;
    this.rank = [new Int32Array(ids), new Int32Array(ids)];
    this.next = [new Int32Array(ids), new Int32Array(ids)];
    this.chainOf = new Int32Array(ids);
    this.density = new Float64Array(maxChains + 1);
  }

  /** The node (or sentinel) of the highest rank that is at most `rank`. */
  floor(side: number, chain: number, rank: number): number {
    const spread = this.spread[chain];
    const steps = spread.length - 1;
    const step = Math.max(0, Math.floor(((rank - 1) * steps) / SPAN));
    const ranks = this.rank[side];
    const next = this.next[side];
    let node = spread[side === 0 ? step : steps - step];
    while (ranks[next[node]] <= rank) node = next[node];
    return node;
  }

  /**
   * Adds a node, given by side and chain the last node that it is related to. It joins the first chain that
   * it is comparable with throughout, or else starts one.
   */
  add(related: readonly [Int32Array, Int32Array]): void {
    const [below, above] = related;
    let chain = 0;
    while (chain < this.chains && this.next[0][below[chain]] !== above[chain]) chain++;
    if (chain === this.chains) {
      this.openChain();
      below[chain] = sentinel(0, chain);
      above[chain] = sentinel(1, chain);
    }
    const node = this.end++;
    this.link(node, chain, below[chain], above[chain]);
    const crowded = this.rank[0][node] === this.rank[0][below[chain]];
    if (crowded || this.lengths[chain] > SLACK * (this.spread[chain].length - 2)) this.spreadRanks(chain);
    for (let side = 0; side < 2; side++) this.index(side, node, chain, related[side]);
  }

  private link(node: number, chain: number, below: number, above: number): void {
    const { next, rank } = this;
    next[0][below] = next[1][above] = node;
    next[0][node] = above;
    next[1][node] = below;
    this.chainOf[node] = chain;
    this.setRank(node, (rank[0][below] + rank[0][above]) >>> 1);
    this.density[chain] = (++this.lengths[chain] + 1) / SPAN;
  }

  /** Fills in the node's row on one side, and enters it in the opposite rows of those it is related to. */
  private index(side: number, node: number, chain: number, related: Int32Array): void {
    const { capacity, first } = this;
    const own = this.last[side];
    const mirror = this.last[1 - side];
    const onward = this.next[1 - side];
    // The rows to change are those that ended, on this chain, just short of the node.
    const short = this.next[side][node];
    for (let c = 0; c < this.chains; c++) {
      own[node * capacity + c] = c === chain ? node : related[c];
      if (c === chain) continue;
      for (
        let other = related[c];
        other >= first && mirror[other * capacity + chain] === short;
        other = onward[other]
      ) {
        mirror[other * capacity + chain] = node;
      }
    }
  }

  private openChain(): void {
    const chain = this.chains++;
    if (chain === this.capacity) this.widen();
    this.spread.push(Int32Array.of(sentinel(0, chain), sentinel(1, chain)));
    this.lengths.push(0);
    for (let side = 0; side < 2; side++) {
      this.rank[1 - side][sentinel(side, chain)] = SPAN;
      this.next[side][sentinel(side, chain)] = sentinel(1 - side, chain);
      for (let node = this.first; node < this.end; node++)
        this.last[side][node * this.capacity + chain] = sentinel(side, chain);
    }
  }

  private widen(): void {
    const old = this.capacity;
    const capacity = Math.min(this.density.length, old + Math.max(4, old >>> 1));
    for (let side = 0; side < 2; side++) {
      const rows = new Int32Array(this.chainOf.length * capacity);
      for (let node = this.first; node < this.end; node++) {
        rows.set(this.last[side].subarray(node * old, (node + 1) * old), node * capacity);
      }
      this.last[side] = rows;
    }
    this.capacity = capacity;
  }

  private spreadRanks(chain: number): void {
    const steps = this.lengths[chain] + 1;
    const spread = new Int32Array(steps + 1).fill(sentinel(0, chain));
    for (let step = 1; step <= steps; step++) {
      spread[step] = this.next[0][spread[step - 1]];
      this.setRank(spread[step], Math.floor((step * SPAN) / steps));
    }
    this.spread[chain] = spread;
  }

  private setRank(node: number, rank: number): void {
    this.rank[0][node] = rank;
    this.rank[1][node] = SPAN - rank;
  }
}

/** The end of a chain that has rank 0 on this side. */
export function sentinel(side: number, chain: number): number {
  return 2 * chain + side;
}
