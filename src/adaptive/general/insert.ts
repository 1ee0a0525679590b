import type { Inquiry } from '../../inquiry/inquiry.js';
import { ask, fork, type Task } from '../../inquiry/task.js';
import type { Closure } from '../../knowledge/closure.js';
import { Board } from './board.js';
import { Guard } from './guard.js';
import { spareQuestions } from './spare.js';
import { Visit } from './visit.js';

/** By how much, from one round to the next, a node needs more twins to be put off again. */
const PATIENCE_GROWTH = 1.2;

/**
 * Places the nodes one by one, each against all that are placed, in rounds.
 *
 * A node that turns out to be just like some placed ones is put off to the next round. It would add nothing
 * to the picture, and it may yet turn out to hang below a hub, which would imply most of its noes. A hub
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
  const guard = new Guard(board);
  for (const node of settled) board.place(node);
  let waiting: number[] = order;
  let running = 0;

  function* visit(node: number, patience: number): Task<void> {
    running++;
    if (!(yield* new Visit(board, guard, node, patience).run())) waiting.push(node);
    inquiry.fraction = board.nodes.length / inquiry.size;
    running--;
  }

  function* spare(): Generator<Task<unknown> | undefined> {
    for (const { from, to } of spareQuestions(board, order)) {
      yield ask(from, to);
      if (waiting.length > 0) return;
    }
    if (running > 0) yield undefined;
  }

  function* tasks(): Generator<Task<unknown> | undefined> {
    for (let round = 0; waiting.length > 0; round++) {
      const nodes = waiting;
      waiting = [];
      board.crowds.clear();
      for (const node of nodes) yield visit(node, Math.floor(PATIENCE_GROWTH ** round));
      while (running > 0 && waiting.length === 0) yield* spare();
    }
  }
  yield fork(tasks());
}
