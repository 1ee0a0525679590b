import { type BitMatrix, lowestBit, popcount } from '../../knowledge/bit-matrix.js';
import { type Board, isIn } from './board.js';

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

/**
 * The placed nodes, ranked by how many of one node's answers they would have given differently. Those with
 * the fewest mismatches are the best guess at how the node's open questions will come out.
 */
export class LookAlikes {
  /** Disjoint sets: tier `t` has `least + t` mismatches, and the last has that or more. */
  private readonly tiers: Int32Array[];
  private least = 0;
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
    this.seenNodes = board.nodes.length;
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

  /** The placed nodes that match every answer, and to which the node has proved not to be a hub. */
  twins(): number[] {
    const { stride, sides, hubsOn } = this.board;
    const twins: number[] = [];
    for (let word = 0; word < stride && this.exact; word++) {
      let bits = this.best[word];
      for (let side = 0; side < 2; side++)
        if (hubsOn[side]) bits &= sides[side].no.words[this.node * stride + word];
      for (; bits !== 0; bits &= bits - 1) twins.push(32 * word + lowestBit(bits));
    }
    return twins;
  }

  panel(): Panel {
    const counts = WEIGHTS.map((_, t) => countBits(this.tiers[t]));
    const nodes: number[] = [];
    const weights: number[] = [];
    let total = counts.reduce((sum, count, t) => sum + count * WEIGHTS[t], 0);
    for (const [twin, crowd] of this.board.crowds) {
      if (!isIn(this.best, twin)) continue;
      nodes.push(twin);
      weights.push(crowd);
      total += crowd;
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
    this.tiers[Math.max(0, Math.min(TIERS - 1, mismatches - this.least))][other >>> 5] |= 1 << other;
  }

  private demote(entry: number): void {
    const { tiers } = this;
    const { stride } = this.board;
    const probed = entry >>> 2;
    const dissent = this.dissent(entry);
    const occupied = dissent.occupied(probed);
    for (let i = 0; i < occupied.length; i++) {
      const word = occupied[i];
      let wrong = dissent.words[probed * stride + word];
      // The probed node itself matches either answer: the node may lie just above it or just below.
      if (word === probed >>> 5) wrong &= ~(1 << probed);
      for (let t = 0, moved = 0; t < TIERS && wrong !== 0; t++) {
        const bits = tiers[t][word];
        tiers[t][word] = (t === TIERS - 1 ? bits : bits & ~wrong) | moved;
        moved = bits & wrong;
      }
    }
    if (this.seenNodes === 0 || !isEmpty(tiers[0])) return;
    tiers.push(tiers.shift() as Int32Array);
    this.least++;
  }
}

function isEmpty(set: Int32Array): boolean {
  for (let word = 0; word < set.length; word++) if (set[word] !== 0) return false;
  return true;
}

function countBits(set: Int32Array): number {
  let count = 0;
  for (let word = 0; word < set.length; word++) if (set[word] !== 0) count += popcount(set[word]);
  return count;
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
