import { each, type Task } from '../inquiry/task.js';
import { ChainMerge, type Dominates } from './chain-merge.js';
import { peelTo, type Sorted } from './peeling.js';

/**
 * Poset-Mergesort (section 3.2 of the paper): sort both halves into at most w chains each, join them, and
 * peel back to w chains. A join of m elements takes at most 2wm comparisons, and each pair within a block
 * of w elements at most two, so the whole takes at most 2wn⌈log₂(n/w)⌉ + (w−1)n.
 *
 * The recursion is log₂ n deep. Blocks of w elements or fewer are split too, so that every block arrives
 * with its ChainMerge and no last one has to be built.
 */
export function mergesort(
  elements: readonly number[],
  width: number,
  dominates: Dominates,
  onProgress?: (fraction: number) => void,
): Task<Sorted> {
  const work = elements.length * Math.log2(elements.length);
  let joined = 0;
  let failure: Sorted | undefined;

  function* sort(block: readonly number[]): Task<Sorted> {
    if (failure) return failure;
    if (block.length <= 1) return { order: ChainMerge.of(block.length === 0 ? [] : [block], () => false) };
    const middle = block.length >>> 1;
    const [left, right] = yield* each([block.slice(0, middle), block.slice(middle)], sort);
    if (!('order' in left)) return left;
    if (!('order' in right)) return right;
    const sorted = peelTo(yield* ChainMerge.join(left.order, right.order, dominates), width);
    if ('antichain' in sorted) failure = sorted;
    joined += block.length;
    onProgress?.(Math.min(1, joined / work));
    return sorted;
  }
  return sort(elements);
}
