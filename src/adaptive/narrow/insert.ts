import type { Inquiry } from '../../inquiry/inquiry.js';
import { fork, type Task } from '../../inquiry/task.js';
import { question } from '../probe.js';
import { ChainIndex } from './chain-index.js';
import { Position, SETTLED } from './position.js';

/**
 * Places the nodes one by one in a chain index, for as long as `maxChains` chains hold them.
 * Returns the nodes that it placed: no pair among those is open.
 */
export function* insertWhileNarrow(inquiry: Inquiry, order: number[], maxChains: number): Task<number[]> {
  const index = new ChainIndex(order.length, maxChains);
  const nodeAt = new Int32Array(index.first + order.length);
  const placed: number[] = [];
  let taken = 0;

  function* lane(): Task<void> {
    const position = new Position(index);
    const answers: number[] = [];
    while (taken < order.length) {
      const node = order[taken++];
      answers.length = 0;
      for (let seen = -1; ; ) {
        if (index.chains > maxChains) return;
        if (seen !== index.end) {
          // Another lane has added a node, or this one is new.
          seen = index.end;
          position.reset();
          for (const answer of answers) position.learn(answer >>> 1, (answer & 1) === 1);
        }
        const probe = position.choose();
        if (probe === SETTLED) break;
        const yes = yield question(node, 2 * nodeAt[probe >>> 1] + (probe & 1));
        position.learn(probe, yes);
        answers.push(2 * probe + (yes ? 1 : 0));
      }
      if (!position.onCycle()) {
        nodeAt[index.end] = node;
        index.add(position.related);
      }
      inquiry.fraction = placed.push(node) / order.length;
    }
  }

  function* lanes(): Generator<Task<void>> {
    while (taken < order.length && index.chains <= maxChains) yield lane();
  }

  inquiry.selfInferring = true;
  yield fork(lanes());
  inquiry.selfInferring = false;
  return placed;
}
