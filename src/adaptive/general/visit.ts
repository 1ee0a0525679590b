import type { Task } from '../../inquiry/task.js';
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
    lookAlikes.update();
    const oldTwins = new Set(lookAlikes.twins());
    for (;;) {
      if (guard.isOverdrawn(node)) {
        yield* guard.bisect(node);
        if (board.openProbes(node, board.leaders).length === 0) break;
        continue;
      }
      lookAlikes.update();
      const { guesses, complete, split } = this.forecaster.forecast(node, lookAlikes);
      const twins = lookAlikes.twins();
      const old = twins.filter((twin) => oldTwins.has(twin)).length;
      const missing = Math.min(this.patience, Math.floor((1 + NEW_TWINS) * old) + 1) - twins.length;
      if (split < LOCATED && missing <= 0) {
        board.crowds.set(twins[0], (board.crowds.get(twins[0]) ?? 0) + 1);
        return false;
      }
      const test = split < LOCATED ? this.hubTest(twins.length) : [];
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
  private hubTest(twins: number): Guess[] {
    const { board, node, lookAlikes } = this;
    const { hubsOn, sides, leaders, crowds } = board;
    if (!lookAlikes.exact || hubsOn[0] === hubsOn[1]) return [];
    const side = hubsOn[0] ? 0 : 1;
    const isLeaf = (probe: Probe): boolean =>
      isIn(lookAlikes.best, probe >>> 1) && sides[side].yes.counts[probe >>> 1] === 1;
    const crowd = (probe: Probe): number => crowds.get(probe >>> 1) ?? 0;
    const alike = lookAlikes.best.map((bits, word) => bits & leaders[word]);
    const tests = board.openProbes(node, alike).filter((probe) => (probe & 1) === side && isLeaf(probe));
    if (tests.length === 0) return [];
    tests.reverse().sort((a, b) => crowd(b) - crowd(a));
    const hubs = this.forecaster.guesses(LOCATED / (1 + twins) ** 2);
    return [
      ...hubs.filter(({ probe }) => (probe & 1) !== side && !isLeaf(probe)),
      ...tests.map((probe) => ({ probe, yes: false, doubt: 0 })),
    ];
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
