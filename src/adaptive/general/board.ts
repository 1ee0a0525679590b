import type { Inquiry } from '../../inquiry/inquiry.js';
import { lowestBit } from '../../knowledge/bit-matrix.js';
import type { Closure, Side } from '../../knowledge/closure.js';
import type { Probe } from '../probe.js';

/** Of the noes about one node, this many are kept as evidence. Later ones say little, and there can be n. */
const EVIDENCE_LIMIT = 512;
/** How much larger the hubs of one side must be than those of the other, in sums of squares, to be the only ones sought. */
const LOPSIDED = 3;

export const isIn = (set: Int32Array, node: number): boolean => (set[node >>> 5] & (1 << node)) !== 0;

/** The placed nodes, among which no pair is open, and the evidence about the nodes that are still to come. */
export class Board {
  readonly sides: readonly [Side, Side];
  /** Words in a set of nodes. */
  readonly stride: number;
  /** The placed nodes, in the order of their coming, and as a set. */
  readonly nodes: number[] = [];
  readonly placed: Int32Array;
  /** One placed node from each strongly connected component. The others need never be asked about. */
  readonly leaders: Int32Array;
  /** For each leader, the other placed nodes of its component. */
  readonly followers: Int32Array;
  /** For each node that is not placed, its answers: twice the probe, plus one for a yes. */
  readonly evidence: (number[] | undefined)[];
  /** For a placed node, how many nodes were put off as its twins in this round. It stands for them in forecasts. */
  readonly crowds: Int32Array;
  /** The set of nodes that have a crowd. The others' entries in `crowds` are out of date. */
  readonly crowded: Int32Array;
  /** By side: whether hubs are to be expected there. In a tree they reach many, and are reached by few. */
  readonly hubsOn = [true, true];

  constructor(
    inquiry: Inquiry,
    readonly closure: Closure,
  ) {
    this.sides = [closure.forward, closure.backward];
    this.stride = closure.forward.yes.stride;
    this.placed = new Int32Array(this.stride);
    this.leaders = new Int32Array(this.stride);
    this.followers = new Int32Array(closure.size);
    this.crowds = new Int32Array(closure.size);
    this.crowded = new Int32Array(this.stride);
    this.evidence = Array.from({ length: closure.size }, () => []);
    inquiry.observe((from, to, yes) => {
      if (from === to) return;
      this.note(from, 2 * to, yes);
      this.note(to, 2 * from + 1, yes);
    });
  }

  isOpen(node: number, probe: Probe): boolean {
    const { yes, no } = this.sides[probe & 1];
    return !yes.has(node, probe >>> 1) && !no.has(node, probe >>> 1);
  }

  /** One word of the set of nodes whose pair with this one is open on this side. */
  openWord(node: number, side: number, word: number): number {
    const { yes, no } = this.sides[side];
    const at = node * this.stride + word;
    return ~(yes.words[at] | no.words[at]);
  }

  /**
   * The node's open questions about a set of others, the likeliest yes last. That is also the order in
   * which noes imply one another: a no for a later one can settle earlier ones, never the reverse.
   */
  openProbes(node: number, among: Int32Array): Probe[] {
    const keys: number[] = [];
    for (let side = 0; side < 2; side++) {
      const before = this.sides[1 - side].yes.counts;
      const beyond = this.sides[side].yes.counts;
      for (let word = 0; word < this.stride; word++) {
        for (let rest = among[word] & this.openWord(node, side, word); rest !== 0; rest &= rest - 1) {
          const other = 32 * word + lowestBit(rest);
          keys.push((before[other] * 2 ** 16 - beyond[other]) * 2 ** 17 + 2 * other + side);
        }
      }
    }
    const sorted = new Float64Array(keys).sort();
    for (let i = 0; i < keys.length; i++) keys[i] = sorted[i] & (2 ** 17 - 1);
    return keys;
  }

  crowdOf(twin: number): number {
    return isIn(this.crowded, twin) ? this.crowds[twin] : 0;
  }

  addToCrowd(twin: number): void {
    this.crowds[twin] = this.crowdOf(twin) + 1;
    this.crowded[twin >>> 5] |= 1 << twin;
  }

  place(node: number): void {
    const [down, up] = this.sides.map((side) => side.yes);
    const row = node * this.stride;
    const mutual = this.leaders.map((bits, word) => bits & down.words[row + word] & up.words[row + word]);
    const word = mutual.findIndex((bits) => bits !== 0);
    const leader = word < 0 ? node : 32 * word + lowestBit(mutual[word]);
    this.leaders[leader >>> 5] |= 1 << leader;
    this.followers[leader] += word < 0 ? 0 : 1;
    this.placed[node >>> 5] |= 1 << node;
    this.nodes.push(node);
    this.evidence[node] = undefined;

    // A node with a new relative is no longer like the crowd that it stood for.
    for (let at = 0; at < this.stride; at++) this.crowded[at] &= ~(down.words[row + at] | up.words[row + at]);

    let reaching = 1;
    let reached = 1;
    for (const other of this.nodes) {
      reaching += (down.counts[other] - 1) ** 2;
      reached += (up.counts[other] - 1) ** 2;
    }
    this.hubsOn[0] = reaching * LOPSIDED >= reached;
    this.hubsOn[1] = reached * LOPSIDED >= reaching;
  }

  private note(node: number, probe: Probe, yes: boolean): void {
    const evidence = this.evidence[node];
    if (evidence && (yes || evidence.length < EVIDENCE_LIMIT)) evidence.push(2 * probe + (yes ? 1 : 0));
  }
}
