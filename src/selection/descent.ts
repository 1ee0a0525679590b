import type { Task } from '../inquiry/task.js';
import { bisect } from '../poset/order.js';
import { workers } from '../poset/workers.js';
import { type Component, type Levels, partition, type Search } from './search.js';

/** A level with more than this share of the nodes costs more to prove pair by pair than the network does. */
const CROWDED = 1 / 4;
/** How many descents must end where they began before the size of a level is judged by them. */
const EVIDENCE = 3;

/**
 * A sink among the given nodes, in one pass: starts at the first, and steps to each later one that it
 * reaches. What a node does not reach, nothing below it reaches, so the walk ends at a node that reaches
 * none but nodes on the walk. Those, a last stretch of the walk, are its cycle.
 */
function* descend(search: Search, nodes: readonly number[]): Task<Component> {
  const walk = [nodes[0]];
  let next = 1;
  function* work(): Task<void> {
    while (next < nodes.length) {
      const node = nodes[next++];
      // With several questions in flight the walk may have moved on, and then a yes must be asked again.
      for (let steps = walk.length; yield search.reaches(walk[steps - 1], node); steps = walk.length) {
        if (steps < walk.length) continue;
        walk.push(node);
        break;
      }
    }
  }
  yield workers(() => next < nodes.length, work);
  walk.reverse();
  const isMate = function* (back: number): Task<boolean> {
    return yield search.reaches(walk[0], walk[back]);
  };
  const gallop = (low: number, high: number): number => Math.min(2 * low - 1, (low + high) >>> 1);
  return walk.slice(0, yield* bisect(1, walk.length, isMate, gallop));
}

/**
 * The sinks among the given nodes, which must be in random order. Each descent finds one, and a second pass
 * drops all that reaches it. A random start tends to end at a sink that many nodes reach, so the passes
 * shorten fast. Unlike the paper's search it never holds the antichains of a part of the nodes, which can be
 * far larger than the result. About 2sn questions at most, for s sinks.
 *
 * Gives up if so many starts are sinks themselves that the level looks crowded. The s² noes among its nodes
 * can then be had for less by finding the hubs above them, as a recovery of the whole network does.
 */
function* sinksAmong(
  search: Search,
  nodes: readonly number[],
  onProgress: (fraction: number) => void,
): Task<Component[] | undefined> {
  const { inquiry } = search;
  const sinks: Component[] = [];
  let startsAtSink = 0;
  for (let open = nodes; open.length > 0; onProgress(1 - open.length / nodes.length)) {
    const sink = yield* descend(search, open);
    sinks.push(sink);
    search.admit(sinks);
    const free = inquiry.inert[sink[0]] === 1 && !search.mirrored;
    if (sink[0] === open[0] && !free) startsAtSink++;
    const sinksLeft = (open.length * (startsAtSink - 1)) / (sinks.length + 1);
    if (startsAtSink >= EVIDENCE && sinksLeft > CROWDED * inquiry.size) return undefined;
    [, open] = yield* partition(without(open, sink), (node) => search.reaches(node, sink[0]));
  }
  return sinks;
}

function without(nodes: readonly number[], dropped: readonly number[]): number[] {
  const set = new Set(dropped);
  return nodes.filter((node) => !set.has(node));
}

/** The bottom `k` levels, each as the sinks of what is left. `undefined` if one of them looks crowded. */
export function* peelLevels(search: Search, k: number): Task<Levels | undefined> {
  const { inquiry } = search;
  inquiry.phase = 'select';
  const levels: Levels = [];
  for (let left = search.shuffledNodes(); left.length > 0 && levels.length < k; ) {
    const level = yield* sinksAmong(search, left, (fraction) => {
      inquiry.fraction = (levels.length + fraction) / k;
    });
    if (level === undefined) return undefined;
    levels.push(level);
    left = without(left, level.flat());
  }
  return levels;
}
