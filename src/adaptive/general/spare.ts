import type { Question } from '../../inquiry/task.js';
import { question } from '../probe.js';
import { type Board, isIn } from './board.js';

/** Whether a no for this pair could not follow from a no for any other open pair. */
function isExtreme({ sides, stride }: Board, { from, to }: Question): boolean {
  const [down, up] = sides.map((side) => side.yes.words);
  for (let a = from * stride, b = to * stride; a < (from + 1) * stride; a++, b++) {
    if ((up[a] & ~down[a] & ~up[b]) !== 0 || (down[b] & ~up[b] & ~down[a]) !== 0) return false;
  }
  return true;
}

/**
 * Questions for lanes that would stand idle because every node is in hand already: one pass over the open
 * pairs that will have to be asked unless some yes turns up first. It takes the nodes in turn, because
 * answers about different nodes are the least likely to imply one another.
 */
export function* spareQuestions(board: Board, order: readonly number[]): Generator<Question> {
  const waiting = order.filter((node) => !isIn(board.placed, node));
  const others = board.leaders.slice();
  for (const node of waiting) others[node >>> 5] |= 1 << node;
  for (
    let lists = waiting.map((node) => ({ node, probes: board.openProbes(node, others) }));
    lists.length > 0;
  ) {
    for (const { node, probes } of lists) {
      for (let probe = probes.pop(); probe !== undefined; probe = probes.pop()) {
        if (!board.isOpen(node, probe) || !isExtreme(board, question(node, probe))) continue;
        yield question(node, probe);
        break;
      }
    }
    lists = lists.filter(({ probes }) => probes.length > 0);
  }
}
