import type { Probe } from '../probe.js';
import { type ChainIndex, SPAN, sentinel } from './chain-index.js';

export const SETTLED = -1;
const NONE = -1;

/** A question that splits the look-alikes this evenly ends the search for a better one. */
const GOOD_SPLIT = 0.35;
/** One that splits them less evenly than this is not worth asking for that reason. */
const POOR_SPLIT = 0.1;

/**
 * All that one node's answers imply about its place in a chain index, and the question to ask next. On each
 * side and chain, nodes up to `related` are a yes, ranks above `limit` are a no, and those between are open.
 *
 * The placed nodes that would have given the same answers, its look-alikes, are those within both limits.
 */
export class Position {
  readonly related: [Int32Array, Int32Array];
  /** The ranks of the `related` nodes. */
  private readonly reached: [Int32Array, Int32Array];
  private readonly limit: [Int32Array, Int32Array];
  /** The chains that may still hold look-alikes, and each `2 * chain + side` that may still be open. */
  private readonly alike: Int32Array;
  private alikeCount = 0;
  private readonly open: Int32Array;
  private openCount = 0;
  /** The look-alike that was asked about last: the best guess at the node's relations. */
  private model = NONE;
  /** The `2 * chain + side` of the last question with an expected answer, and of the last that surprised. */
  private checking = NONE;
  private expected = false;
  private bisecting = NONE;

  constructor(private readonly index: ChainIndex) {
    const most = index.density.length;
    this.related = [new Int32Array(most), new Int32Array(most)];
    this.reached = [new Int32Array(most), new Int32Array(most)];
    this.limit = [new Int32Array(most), new Int32Array(most)];
    this.alike = new Int32Array(most);
    this.open = new Int32Array(2 * most);
  }

  reset(): void {
    const { chains } = this.index;
    for (let chain = 0; chain < chains; chain++) {
      this.alike[chain] = chain;
      for (let side = 0; side < 2; side++) {
        this.related[side][chain] = sentinel(side, chain);
        this.reached[side][chain] = 0;
        this.limit[side][chain] = SPAN - 1;
        this.open[2 * chain + side] = 2 * (chains - 1 - chain) + side;
      }
    }
    this.alikeCount = chains;
    this.openCount = 2 * chains;
    this.model = this.checking = this.bisecting = NONE;
  }

  learn(probe: Probe, yes: boolean): void {
    const { chains, capacity, rank, last } = this.index;
    const side = probe & 1;
    const row = (probe >>> 1) * capacity;
    if (yes !== this.expected && this.checking !== NONE) this.bisecting = this.checking;
    // Seen from this node, what lies beyond the other shares a yes, and what lies before it shares a no.
    const before = last[1 - side];
    const beforeRank = rank[1 - side];
    if (!yes) {
      const limit = this.limit[side];
      for (let c = 0; c < chains; c++) limit[c] = Math.min(limit[c], SPAN - 1 - beforeRank[before[row + c]]);
      return;
    }
    const beyond = last[side];
    const beyondRank = rank[side];
    const related = this.related[side];
    const reached = this.reached[side];
    const mirrorLimit = this.limit[1 - side];
    for (let c = 0; c < chains; c++) {
      const node = beyond[row + c];
      if (beyondRank[node] > reached[c]) {
        related[c] = node;
        reached[c] = beyondRank[node];
      }
      mirrorLimit[c] = Math.min(mirrorLimit[c], beforeRank[before[row + c]]);
    }
  }

  /** Whether the node shares a cycle with a placed one. */
  onCycle(): boolean {
    for (let c = 0; c < this.index.chains; c++)
      if (this.reached[0][c] + this.reached[1][c] >= SPAN) return true;
    return false;
  }

  /** A question that splits the look-alikes while there is one, and then one that settles what is open. */
  choose(): Probe {
    const probe = this.alikeCount > 0 ? this.split() : SETTLED;
    return probe === SETTLED ? this.certify() : probe;
  }

  private split(): Probe {
    const { index, limit, alike } = this;
    let total = 0;
    let most = 0;
    let fullest = 0;
    for (let i = this.alikeCount - 1; i >= 0; i--) {
      const c = alike[i];
      const count = (limit[0][c] + limit[1][c] - SPAN + 1) * index.density[c];
      if (count <= 0) alike[i] = alike[--this.alikeCount];
      else total += count;
      if (count <= most) continue;
      most = count;
      fullest = c;
    }
    if (total < 0.5) {
      this.alikeCount = 0;
      return SETTLED;
    }
    let best = SETTLED;
    let bestDoubt = POOR_SPLIT * total;
    // From the middle of the fullest chain's look-alikes towards their ends, where a yes is likelier.
    for (let i = 0; i < 6 && bestDoubt < GOOD_SPLIT * total; i++) {
      const side = i & 1;
      const from = SPAN - limit[side][fullest];
      const to = limit[1 - side][fullest];
      const aim = from + (0.5 + 0.25 * (i >>> 1)) * (to - from) + 0.5 / index.density[fullest];
      const node = index.floor(1 - side, fullest, Math.min(to, Math.floor(aim)));
      if (!this.isOpen(side, fullest, node)) continue;
      const yeses = this.countYeses(side, node);
      if (Math.min(yeses, total - yeses) <= bestDoubt) continue;
      bestDoubt = Math.min(yeses, total - yeses);
      best = 2 * node + side;
      this.model = node;
      this.checking = NONE;
    }
    return best;
  }

  /** About how many look-alikes are related to the node on this side. */
  private countYeses(side: number, node: number): number {
    const { last, rank, capacity, density } = this.index;
    const before = last[1 - side];
    const beforeRank = rank[1 - side];
    const near = this.limit[side];
    const far = this.limit[1 - side];
    let yeses = 0;
    for (let i = 0; i < this.alikeCount; i++) {
      const c = this.alike[i];
      yeses +=
        Math.max(0, Math.min(beforeRank[before[node * capacity + c]], far[c]) + near[c] - SPAN + 1) *
        density[c];
    }
    return yeses;
  }

  /**
   * Checks the model's relations, expecting yes, and then each chain's first open node, expecting no.
   * Those are the questions that nothing else implies. After a surprise, that chain is bisected.
   */
  private certify(): Probe {
    const { index, model, open } = this;
    if (this.bisecting !== NONE) {
      const side = this.bisecting & 1;
      const chain = this.bisecting >>> 1;
      const room = this.room(side, chain);
      if (room >= 0) return 2 * index.floor(side, chain, this.limit[side][chain] - (room >>> 1)) + side;
    }
    for (let side = 0; side < 2 && model !== NONE; side++) {
      const chain = index.chainOf[model];
      const guess = index.rank[side][model] <= this.limit[side][chain] ? model : index.next[1 - side][model];
      if (this.isOpen(side, chain, guess)) return this.check(side, chain, guess, true);
    }
    let pick = NONE;
    let most = -1;
    for (let i = this.openCount - 1; i >= 0; i--) {
      const side = open[i] & 1;
      const chain = open[i] >>> 1;
      const room = this.room(side, chain);
      if (room < 0) {
        open[i] = open[--this.openCount];
        continue;
      }
      const guess = model === NONE ? sentinel(side, chain) : index.last[side][model * index.capacity + chain];
      if (this.isOpen(side, chain, guess)) return this.check(side, chain, guess, true);
      if (room * index.density[chain] <= most) continue;
      most = room * index.density[chain];
      pick = open[i];
    }
    if (pick === NONE) return SETTLED;
    return this.check(pick & 1, pick >>> 1, index.next[pick & 1][this.related[pick & 1][pick >>> 1]], false);
  }

  private check(side: number, chain: number, node: number, expected: boolean): Probe {
    this.checking = 2 * chain + side;
    this.expected = expected;
    return 2 * node + side;
  }

  /** The ranks from a chain's first open node to its limit. Negative if no node is open. */
  private room(side: number, chain: number): number {
    const { rank, next } = this.index;
    return this.limit[side][chain] - rank[side][next[side][this.related[side][chain]]];
  }

  private isOpen(side: number, chain: number, node: number): boolean {
    const rank = this.index.rank[side][node];
    return rank <= this.limit[side][chain] && rank > this.reached[side][chain];
  }
}
