import type { Inquiry } from '../inquiry/inquiry.js';
import type { Task } from '../inquiry/task.js';
import type { ChainMerge, Dominates } from './chain-merge.js';
import type { Sorted } from './peeling.js';

/** Sorts elements under a bound on their width. `onProgress` takes a rough share of the work done. */
export type Sorter = (
  elements: readonly number[],
  width: number,
  dominates: Dominates,
  onProgress?: (fraction: number) => void,
) => Task<Sorted>;

/**
 * Sorts under the given bound, or else under 1, 2, 4, … until one holds (section 6.1 of the paper).
 * What a failed round asked stays in the inquiry, so the next round has it for free.
 */
export function* sortWithDoubling(
  inquiry: Inquiry,
  width: number | undefined,
  sort: (width: number) => Task<Sorted>,
): Task<ChainMerge> {
  for (let bound = width ?? 1; ; bound *= 2) {
    const sorted = yield* sort(bound);
    if ('order' in sorted) return sorted.order;
    if (width !== undefined) throw inquiry.tooWide(width, sorted.antichain);
  }
}
