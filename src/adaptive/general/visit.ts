import type { Task } from '../../inquiry/task.js';
import { type Probe, question } from '../probe.js';
import { type Board, isIn } from './board.js';
import { forecast, type Guess } from './forecast.js';
import type { Guard } from './guard.js';
import { LookAlikes } from './look-alikes.js';

/** While its look-alikes disagree this much on some question, a node has not found its neighbourhood. */
const LOCATED = 0.1;
/** Below this doubt, an expected answer changes too little to be worth a new forecast. */
const ROUTINE = 0.02;

/** One attempt to place a node: it ends with the node placed, or put off because it has `patience` twins. */
export class Visit {
  private readonly lookAlikes: LookAlikes;
  /** What no look-alike expects to be a yes, the next to ask last. */
  private unbacked: Probe[] = [];

  constructor(
    private readonly board: Board,
    private readonly guard: Guard,
    private readonly node: number,
    private readonly patience: number,
  ) {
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
      const { guesses, split } = forecast(board, node, lookAlikes);
      const twins = split < LOCATED ? lookAlikes.twins() : [];
      if (twins.length >= this.patience) {
        board.crowds.set(twins[0], (board.crowds.get(twins[0]) ?? 0) + 1);
        return false;
      }
      const best = guesses.reduce((a, b) => (b.doubt > a.doubt ? b : a), guesses[0]);
      if (best !== undefined && best.doubt >= ROUTINE) {
        guard.charge(node);
        yield question(node, best.probe);
      } else if ((yield* this.confirm(guesses, this.patience - twins.length)) && (yield* this.sweep())) {
        break;
      }
    }
    board.place(node);
    return true;
  }

  /** Asks the guesses, the least sure first. False if it stopped: for a surprise, or to count twins again. */
  private *confirm(guesses: Guess[], missingTwins: number): Task<boolean> {
    const { board, guard, node } = this;
    for (const { probe, yes } of guesses.sort((a, b) => b.doubt - a.doubt)) {
      if (!board.isOpen(node, probe)) continue;
      guard.charge(node);
      if ((yield question(node, probe)) !== yes || guard.isOverdrawn(node)) return false;
      const tested = board.hubsOn[probe & 1] && isIn(this.lookAlikes.best, probe >>> 1);
      if (tested && --missingTwins === 0) return false;
    }
    return true;
  }

  /** Asks all that is still open, expecting noes. False if it stopped for a yes. */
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
