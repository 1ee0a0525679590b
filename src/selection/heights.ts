import type { Task } from '../inquiry/task.js';
import { bisect } from '../poset/order.js';
import { type Component, firstYes, type Levels, type Search } from './search.js';

/**
 * Heights from a linear extension (section 5 of the paper). Going up the extension, a component is above
 * height h just if it reaches one of the at most w components found at that height so far, so a binary search
 * over the levels places it. At most wn⌈log₂ n⌉ comparisons.
 *
 * With `fromLast` the search gallops from the last component's height instead: neighbours in the extension
 * tend to be close, and a level that is too high costs a question for each of its members.
 */
export function* heightsOf(search: Search, order: readonly Component[], fromLast: boolean): Task<Levels> {
  const { inquiry } = search;
  inquiry.phase = 'heights';
  const levels: Levels = [];
  let last = 0;
  for (const [done, component] of order.toReversed().entries()) {
    inquiry.fraction = done / order.length;
    const isAbove = function* (height: number): Task<boolean> {
      const newestFirst = levels[height].toReversed();
      return (yield* firstYes(newestFirst, ([node]) => search.reaches(component[0], node))) !== undefined;
    };
    last = yield* bisect(0, levels.length, isAbove, fromLast ? gallopFrom(last) : undefined);
    levels[last] ??= [];
    levels[last].push(component);
    search.admit(levels[last]);
  }
  return levels;
}

/** Probes at `start`, then at doubling distances from it until the answer is fenced in, then in the middle. */
function gallopFrom(start: number): (low: number, high: number) => number {
  return (low, high) => {
    if (low <= start && start < high) return start;
    const middle = (low + high) >>> 1;
    return low > start ? Math.min(middle, 2 * low - start - 1) : Math.max(middle, 2 * high - start - 1);
  };
}
