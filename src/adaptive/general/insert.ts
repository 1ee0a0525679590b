import type { Inquiry } from '../../inquiry/inquiry.js';
import { ask, fork, type Task } from '../../inquiry/task.js';
import type { Closure } from '../../knowledge/closure.js';
import { Board } from './board.js';
import { Forecaster } from './forecast.js';
import { Guard } from './guard.js';
import { spareQuestions } from './spare.js';
import { Visit } from './visit.js';

/**
 * How many twins put a node off without a question, in a given round. The slower that grows, the more hubs
 * are found in time; but every round takes time, so on very large networks it grows faster.
 */
function patienceIn(round: number, size: number): number {
  return Math.floor((1 + Math.max(0.12, size / 50_000)) ** round);
}

/**
 * Places the nodes one by one, each against all that are placed.
 *
 * A node that turns out to be just like a placed one, its twin, is put off to the next round. It would add
 * nothing to the picture, and it may yet prove to hang below a hub, which would imply most of its noes. A hub
 * gives itself away by being related to the would-be twin. So hubs are placed early, without being known.
 *
 * `settled` are further nodes, with no open pair among them.
 */
export function* insertAll(
  inquiry: Inquiry,
  closure: Closure,
  order: number[],
  settled: number[],
): Task<void> {
  const board = new Board(inquiry, closure);
  const workshop = { board, forecaster: new Forecaster(board), guard: new Guard(board) };
  for (const node of settled) board.place(node);
  let waiting = order;

  function* visit(node: number, patience: number): Task<void> {
    if (!(yield* new Visit(workshop, node, patience).run())) waiting.push(node);
    inquiry.fraction = board.nodes.length / inquiry.size;
  }

  function* tasks(): Generator<Task<unknown> | undefined> {
    const isIdle = (): boolean => waiting.length === 0 && board.nodes.length < inquiry.size;
    for (let round = 0; waiting.length > 0; round++) {
      const nodes = waiting;
      waiting = [];
      board.crowded.fill(0);
      for (const node of nodes) yield visit(node, patienceIn(round, inquiry.size));
      while (isIdle()) {
        for (const { from, to } of spareQuestions(board, order)) {
          yield ask(from, to);
          if (!isIdle()) break;
        }
        if (isIdle()) yield undefined;
      }
    }
  }
  yield fork(tasks());
}
