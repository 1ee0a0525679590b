import { lowestBit } from '../../knowledge/bit-matrix.js';
import type { Probe } from '../probe.js';
import type { Board } from './board.js';
import type { LookAlikes, Panel } from './look-alikes.js';

/** A question that splits the look-alikes this evenly ends the search for a better one. */
const GOOD_SPLIT = 0.47;
/** The vote of a look-alike on whether the node is related to that very look-alike. */
const OWN_VOTE = 0.5;
/** A cycle with this share of the vote is asked about first: two yeses would settle everything. */
const LIKELY_CYCLE = 0.25;
/** Breaks ties towards the question whose expected answer implies the others. */
const NUDGE = 0.001;
/** One forecast serves until the chances of a surprise add up to this. */
const SHELF_LIFE = 0.15;
/** If no question has this much doubt, one forecast serves for all. */
const ROUTINE = 0.01;

export interface Guess {
  readonly probe: Probe;
  /** The likelier answer. */
  readonly yes: boolean;
  /** The chance of the other answer. */
  readonly doubt: number;
}

export interface Forecast {
  /** Open questions about placed nodes, the most doubtful first. */
  readonly guesses: Guess[];
  /** Whether the guesses hold every question to which some look-alike says yes. */
  readonly complete: boolean;
  /** The largest doubt that comes from look-alikes which differ, leaving out their votes on themselves. */
  readonly split: number;
}

/** Lets a node's look-alikes vote on its open questions. One serves a whole run, to reuse its arrays. */
export class Forecaster {
  /** By probe: the share of the panel that says yes. */
  private readonly votes: Float64Array;
  /** At `2 * word + side`: the leaders that are open, and those of them that have votes. */
  private readonly open: Int32Array;
  private readonly backed: Int32Array;
  /** By side: the panel members that are yet to vote. */
  private readonly voters: number[][] = [[], []];
  /** The questions that got any vote, and for each the chance of a yes and the doubt. */
  private readonly probes: Int32Array;
  private readonly chances: Float64Array;
  private readonly doubts: Float64Array;
  private count = 0;
  private split = 0;
  private mostDoubt = 0;

  constructor(private readonly board: Board) {
    this.probes = new Int32Array(2 * board.closure.size);
    this.votes = new Float64Array(this.probes.length);
    this.open = new Int32Array(2 * board.stride);
    this.backed = new Int32Array(2 * board.stride);
    this.chances = new Float64Array(this.probes.length);
    this.doubts = new Float64Array(this.probes.length);
  }

  forecast(node: number, lookAlikes: LookAlikes): Forecast {
    const { board, open, backed } = this;
    const { stride, leaders } = board;
    const panel = lookAlikes.panel();
    for (let side = 0; side < 2; side++) {
      const yes = board.sides[side].yes.words;
      const no = board.sides[side].no.words;
      for (let word = 0, at = node * stride; word < stride; word++, at++) {
        open[2 * word + side] = leaders[word] & ~(yes[at] | no[at]);
      }
      this.seat(side, panel);
    }
    this.count = this.split = this.mostDoubt = 0;
    for (let at = 0; at < open.length; at++) {
      if (open[at] === 0) continue;
      if (this.split < GOOD_SPLIT) this.poll(at & 1, at >>> 1, panel, lookAlikes.best[at >>> 1] & open[at]);
      for (; backed[at] !== 0; backed[at] &= backed[at] - 1) {
        this.votes[2 * (32 * (at >>> 1) + lowestBit(backed[at])) + (at & 1)] = 0;
      }
    }
    const complete = this.mostDoubt < ROUTINE;
    return { guesses: complete ? this.guesses(0) : this.shortlist(), complete, split: this.split };
  }

  /** Counts the votes of panel members with few relatives at once. The others vote a word at a time. */
  private seat(side: number, { nodes, weights }: Panel): void {
    const { yes } = this.board.sides[side];
    this.voters[side].length = 0;
    for (let i = 0; i < nodes.length; i++) {
      const packed = yes.packed(nodes[i]);
      if (packed === undefined) this.voters[side].push(i);
      else
        for (let j = 0; j < packed.length; j += 2)
          this.vote(side, packed[j], packed[j + 1], nodes[i], weights[i]);
    }
  }

  private poll(side: number, word: number, { nodes, weights, unit }: Panel, alike: number): void {
    const { words, stride } = this.board.sides[side].yes;
    const voters = this.voters[side];
    for (let i = 0; i < voters.length; i++) {
      const voter = nodes[voters[i]];
      this.vote(side, word, words[voter * stride + word], voter, weights[voters[i]]);
    }
    const backed = alike | this.backed[2 * word + side];
    if (backed !== 0) this.assess(side, word, backed, alike, unit);
  }

  private vote(side: number, word: number, related: number, voter: number, weight: number): void {
    let bits = related & this.open[2 * word + side];
    if (bits === 0) return;
    if (voter >>> 5 === word) bits &= ~(1 << voter);
    this.backed[2 * word + side] |= bits;
    for (; bits !== 0; bits &= bits - 1) this.votes[2 * (32 * word + lowestBit(bits)) + side] += weight;
  }

  private assess(side: number, word: number, backed: number, alike: number, unit: number): void {
    const { sides, followers, closure } = this.board;
    const before = sides[1 - side].yes.counts;
    const beyond = sides[side].yes.counts;
    const nudge = NUDGE / closure.size;
    for (let rest = backed; rest !== 0; rest &= rest - 1) {
      const bit = lowestBit(rest);
      const other = 32 * word + bit;
      const share = this.votes[2 * other + side];
      const own = alike & (1 << bit) ? unit : 0;
      const chance = 0.99 * (share + OWN_VOTE * own) + nudge * (before[other] - 0.1 * beyond[other]);
      const doubt = followers[other] * own > LIKELY_CYCLE ? 1 : Math.min(chance, 1 - chance);
      if (share > this.split && 1 - share > this.split) this.split = Math.min(share, 1 - share);
      if (doubt > this.mostDoubt) this.mostDoubt = doubt;
      this.probes[this.count] = 2 * other + side;
      this.chances[this.count] = chance;
      this.doubts[this.count++] = doubt;
    }
  }

  /** Of the last forecast, the guesses with at least this much doubt, the most doubtful first. */
  guesses(leastDoubt: number, wanted?: (probe: Probe) => boolean): Guess[] {
    const { probes, chances, doubts } = this;
    const guesses: Guess[] = [];
    for (let i = 0; i < this.count; i++) {
      if (doubts[i] < leastDoubt || wanted?.(probes[i]) === false) continue;

      guesses.push({ probe: probes[i], yes: chances[i] > 0.5, doubt: doubts[i] });
    }
    return guesses.sort((a, b) => b.doubt - a.doubt);
  }

  private shortlist(): Guess[] {
    const guesses = this.guesses(this.mostDoubt >= SHELF_LIFE ? this.mostDoubt : this.mostDoubt / 2);
    let kept = 0;
    for (let spent = 0; kept < guesses.length && spent < SHELF_LIFE; kept++) spent += guesses[kept].doubt;
    return guesses.slice(0, kept);
  }
}
