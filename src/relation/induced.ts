import { range } from '../arrays.js';
import type { Inquiry } from '../inquiry/inquiry.js';
import { fork, type Task } from '../inquiry/task.js';
import type { ChainMerge } from '../poset/chain-merge.js';
import { type Sorter, sortWithDoubling } from '../poset/doubling.js';

/**
 * The paper's special oracle (section 6.2): a partial order that is minimally induced by reachability.
 * Of two nodes that reach each other the lower id dominates, which is always consistent. The other
 * direction is asked even when that rule would settle the pair, because a known cycle implies far more.
 */
export function* inducedOrder(x: number, y: number): Task<boolean> {
  if (x < y) return yield { from: x, to: y };
  if (x === y) return false;
  return (yield { from: x, to: y }) && !(yield { from: y, to: x });
}

/**
 * The second pass: walks up each pair of chains, each chain with itself too, and asks for the reachability
 * that the induced order left out. That always leads from a node to one that dominates it.
 */
export function* recoverCycles(order: ChainMerge): Task<void> {
  const { elements, starts, chains } = order;
  function* scan(chain: number, other: number): Task<void> {
    let reached = starts[other + 1];
    for (let x = starts[chain + 1] - 1; x >= starts[chain]; x--) {
      reached = Math.min(
        reached,
        starts[other] + order.highestBelow(x, other),
        chain === other ? x : reached,
      );
      while (
        reached > starts[other] &&
        order.slotDominates(reached - 1, x) &&
        (yield { from: elements[x], to: elements[reached - 1] })
      ) {
        reached--;
      }
    }
  }
  function* scans(): Generator<Task<void>> {
    for (let chain = 0; chain < chains.length; chain++) {
      for (let other = 0; other < chains.length; other++) {
        if (order.slotDominates(starts[other], starts[chain + 1] - 1)) yield scan(chain, other);
      }
    }
  }
  yield fork(scans());
}

/** Settles every pair of a transitive relation with a sorter for partial orders. */
export function* sortRelation(inquiry: Inquiry, sorter: Sorter, width: number | undefined): Task<void> {
  const elements = range(inquiry.size);
  const onProgress = (fraction: number): void => {
    inquiry.fraction = fraction;
  };
  inquiry.phase = 'sort';
  const order = yield* sortWithDoubling(inquiry, width, (bound) =>
    sorter(elements, bound, inducedOrder, onProgress),
  );
  inquiry.phase = 'cycles';
  yield* recoverCycles(order);
}
