import type { Task } from '../../inquiry/task.js';
import { lowestBit } from '../../knowledge/bit-matrix.js';
import { type Probe, question } from '../probe.js';
import { type Board, isIn } from './board.js';
import type { Forecaster, Guess } from './forecast.js';
import type { Guard } from './guard.js';
import { LookAlikes } from './look-alikes.js';

/** While its look-alikes disagree this much on some question, a node has not found its neighbourhood. */
const LOCATED = 0.1;
/** New twins, this share of its old ones, put a node off again. More would only repeat the same test. */
const NEW_TWINS = 0.3;

/** What all the visits of a run share. */
export interface Workshop {
  readonly board: Board;
  readonly forecaster: Forecaster;
  readonly guard: Guard;
}

/**
 * One attempt to place a node. It ends with the node placed, or put off because it has `patience` twins or
 * has found new ones.
 */
export class Visit {
  private readonly board: Board;
  private readonly guard: Guard;
  private readonly forecaster: Forecaster;
  private readonly lookAlikes: LookAlikes;
  /** What no look-alike expects to be a yes, the next to ask last. */
  private unbacked: Probe[] = [];

  constructor(
    { board, guard, forecaster }: Workshop,
    private readonly node: number,
    private readonly patience: number,
  ) {
    this.board = board;
    this.guard = guard;
    this.forecaster = forecaster;
    this.lookAlikes = new LookAlikes(board, node);
  }

  /** Whether the node was placed. */
  *run(): Task<boolean> {
    const { board, guard, node, lookAlikes } = this;
    for (;;) {
      if (guard.isOverdrawn(node)) {
        yield* guard.bisect(node);
        if (board.openProbes(node, board.leaders).length === 0) break;
        continue;
      }
      lookAlikes.update();
      const { guesses, complete, split } = this.forecaster.forecast(node, lookAlikes);
      const twins = lookAlikes.twins();
      const missing = Math.min(this.patience, Math.floor((1 + NEW_TWINS) * twins.old) + 1) - twins.count;
      if (split < LOCATED && missing <= 0) {
        board.addToCrowd(twins.first);
        return false;
      }
      const test = split < LOCATED ? this.hubTest(twins.count, missing) : [];
      if (test.length > 0) yield* this.confirm(test, missing);
      else if ((yield* this.confirm(guesses, missing)) && complete && (yield* this.sweep())) break;
    }
    board.place(node);
    return true;
  }

  /**
   * The shortest way to being put off, where hubs lie on one side only, as in a tree: ask whether the node is
   * a hub over a look-alike that is a leaf. Before that come the known hubs that might be over the node, and
   * the more tests it has been through in vain, the less likely a hub is worth asking about.
   */
  private hubTest(twins: number, missingTwins: number): Guess[] {
    const { board, node, lookAlikes } = this;
    const { hubsOn, sides, leaders } = board;
    if (!lookAlikes.exact || hubsOn[0] === hubsOn[1]) return [];
    const side = hubsOn[0] ? 0 : 1;
    const isLeaf = (other: number): boolean =>
      sides[side].yes.counts[other] === 1 && isIn(lookAlikes.best, other);
    const leaves: number[] = [];
    for (let word = 0; word < board.stride; word++) {
      const open = lookAlikes.best[word] & leaders[word] & board.openWord(node, side, word);
      for (let rest = open; rest !== 0; rest &= rest - 1) {
        const other = 32 * word + lowestBit(rest);
        if (!isLeaf(other)) continue;
        // A leaf with a crowd comes first: asking all of the crowd about the same leaf is sure to find its hubs.
        if (board.crowdOf(other) > (leaves.length > 0 ? board.crowdOf(leaves[0]) : 0)) leaves.unshift(other);
        else if (leaves.length < missingTwins) leaves.push(other);
      }
    }
    if (leaves.length === 0) return [];
    const isHub = (probe: Probe): boolean => (probe & 1) !== side && !isLeaf(probe >>> 1);
    const hubs = this.forecaster.guesses(LOCATED / (1 + twins) ** 2, isHub);
    return [...hubs, ...leaves.map((leaf) => ({ probe: 2 * leaf + side, yes: false, doubt: 0 }))];
  }

  /** Asks the guesses. False if it stopped early: for a surprise, or to count the twins again. */
  private *confirm(guesses: Guess[], missingTwins: number): Task<boolean> {
    const { board, guard, node } = this;
    for (const { probe, yes } of guesses) {
      if (!board.isOpen(node, probe)) continue;
      guard.charge(node);
      if ((yield question(node, probe)) !== yes || guard.isOverdrawn(node)) return false;
      const tested = board.hubsOn[probe & 1] && isIn(this.lookAlikes.best, probe >>> 1);
      if (tested && --missingTwins === 0) return false;
    }
    return true;
  }

  /** Asks all that is still open, expecting noes. False if it stopped early. */
  private *sweep(): Task<boolean> {
    const { board, guard, node } = this;
    for (;;) {
      if (this.unbacked.length === 0) this.unbacked = board.openProbes(node, board.leaders);
      const probe = this.unbacked.pop();
      if (probe === undefined) return true;
      if (!board.isOpen(node, probe)) continue;
      guard.charge(node);
      if ((yield question(node, probe)) || guard.isOverdrawn(node)) return false;
    }
  }
}
