import { type BitMatrix, lowestBit, popcount } from '../../knowledge/bit-matrix.js';
import type { Board } from './board.js';

/** Mismatches are told apart up to this many more than the best look-alike has. */
const TIERS = 4;
/** The weight of a look-alike in the best tier, and with one and two more mismatches. Others have no say. */
const WEIGHTS = [1, 0.08, 0.08 ** 2];
/** About this many look-alikes stand for all. */
const PANEL_SIZE = 48;

/** A weighted sample of the look-alikes. The weights add up to 1. */
export interface Panel {
  readonly nodes: number[];
  readonly weights: number[];
  /** The weight of one node of the best tier, had all of them been taken. */
  readonly unit: number;
}

export interface Twins {
  count: number;
  /** Those that were twins at the first count already. */
  old: number;
  first: number;
}

/**
 * The placed nodes, ranked by how many of one node's answers they would have given differently. Those with
 * the fewest mismatches are the best guess at how the node's open questions will come out.
 */
export class LookAlikes {
  /** Disjoint sets: tier `t` has `least + t` mismatches, and the last has that or more. */
  private readonly tiers: Int32Array[];
  private readonly counts = new Array<number>(TIERS).fill(0);
  private least = 0;
  private oldTwins: Int32Array | undefined;
  private seenNodes: number;
  private seenEvidence = 0;

  constructor(
    private readonly board: Board,
    private readonly node: number,
  ) {
    const words = new Int32Array(TIERS * board.stride);
    this.tiers = Array.from({ length: TIERS }, (_, t) =>
      words.subarray(t * board.stride, (t + 1) * board.stride),
    );
    this.tiers[0].set(board.placed);
    this.seenNodes = this.counts[0] = board.nodes.length;
  }

  /** The set with the fewest mismatches. */
  get best(): Int32Array {
    return this.tiers[0];
  }

  /** Whether the best look-alikes match every answer. */
  get exact(): boolean {
    return this.least === 0;
  }

  /** Takes in the answers and the placed nodes that have come since the last call. */
  update(): void {
    const { nodes } = this.board;
    const evidence = this.board.evidence[this.node] as number[];
    while (this.seenNodes < nodes.length) this.admit(nodes[this.seenNodes++], evidence);
    while (this.seenEvidence < evidence.length) this.demote(evidence[this.seenEvidence++]);
  }

  /** Counts the twins: placed nodes that match every answer, and to which the node has proved to be no hub. */
  twins(): Twins {
    const { stride, sides, hubsOn } = this.board;
    const [down, up] = [sides[0].no.words, sides[1].no.words];
    const { best } = this;
    const isFirstCount = this.oldTwins === undefined;
    this.oldTwins ??= new Int32Array(stride);
    const twins = { count: 0, old: 0, first: -1 };
    if (!this.exact) return twins;
    for (let word = 0, at = this.node * stride; word < stride; word++, at++) {
      const bits = best[word] && best[word] & (hubsOn[0] ? down[at] : -1) & (hubsOn[1] ? up[at] : -1);
      if (bits === 0) continue;
      if (isFirstCount) this.oldTwins[word] = bits;
      if (twins.count === 0) twins.first = 32 * word + lowestBit(bits);
      twins.count += popcount(bits);
      twins.old += popcount(bits & this.oldTwins[word]);
    }
    return twins;
  }

  panel(): Panel {
    const counts = this.counts.slice(0, WEIGHTS.length);
    const nodes: number[] = [];
    const weights: number[] = [];
    let total = counts.reduce((sum, count, t) => sum + count * WEIGHTS[t], 0);
    const { crowded, crowds, stride } = this.board;
    for (let word = 0; word < stride; word++) {
      for (let rest = this.best[word] & crowded[word]; rest !== 0; rest &= rest - 1) {
        const twin = 32 * word + lowestBit(rest);
        nodes.push(twin);
        weights.push(crowds[twin]);
        total += crowds[twin];
      }
    }
    counts.forEach((count, t) => {
      if (count === 0) return;
      const seats = Math.min(count, Math.ceil(PANEL_SIZE * Math.sqrt((count * WEIGHTS[t]) / total)));
      takeEvenly(this.tiers[t], count, seats, nodes);
      while (weights.length < nodes.length) weights.push((count * WEIGHTS[t]) / seats);
    });
    return { nodes, weights: weights.map((weight) => weight / total), unit: 1 / total };
  }

  /** The matrix whose row for the probed node holds the nodes that would have given the other answer. */
  private dissent(entry: number): BitMatrix {
    const side = this.board.sides[1 - ((entry >>> 1) & 1)];
    return entry & 1 ? side.no : side.yes;
  }

  private admit(other: number, evidence: number[]): void {
    let mismatches = 0;
    for (let i = 0; i < this.seenEvidence; i++) {
      const probed = evidence[i] >>> 2;
      if (probed !== other && this.dissent(evidence[i]).has(probed, other)) mismatches++;
    }
    const tier = Math.max(0, Math.min(TIERS - 1, mismatches - this.least));
    this.tiers[tier][other >>> 5] |= 1 << other;
    this.counts[tier]++;
  }

  private demote(entry: number): void {
    const { tiers, counts } = this;
    const { stride } = this.board;
    const probed = entry >>> 2;
    const dissent = this.dissent(entry);
    const packed = dissent.packed(probed);
    for (let i = 0, end = packed ? packed.length / 2 : stride; i < end; i++) {
      const word = packed ? packed[2 * i] : i;
      let wrong = packed ? packed[2 * i + 1] : dissent.words[probed * stride + i];
      // The probed node itself matches either answer: the node may lie just above it or just below.
      if (word === probed >>> 5) wrong &= ~(1 << probed);
      for (let t = TIERS - 2; t >= 0 && wrong !== 0; t--) {
        const moved = tiers[t][word] & wrong;
        if (moved === 0) continue;
        tiers[t][word] ^= moved;
        tiers[t + 1][word] |= moved;
        const count = popcount(moved);
        counts[t] -= count;
        counts[t + 1] += count;
      }
    }
    if (this.seenNodes === 0 || counts[0] > 0) return;
    tiers.push(tiers.shift() as Int32Array);
    counts.push(counts.shift() as number);
    this.least++;
  }
}

/** Appends `wanted` of the set's `count` members, evenly spaced. */
function takeEvenly(set: Int32Array, count: number, wanted: number, into: number[]): void {
  let credit = count >>> 1;
  for (let word = 0; word < set.length; word++) {
    if (set[word] === 0) continue;
    const all = credit + wanted * popcount(set[word]);
    if (all < count) {
      credit = all;
      continue;
    }
    for (let rest = set[word]; rest !== 0; rest &= rest - 1) {
      credit += wanted;
      if (credit < count) continue;
      credit -= count;
      into.push(32 * word + lowestBit(rest));
    }
  }
}
