import { reversed, successors } from '../graph/digraph.js';
import type { Task } from '../inquiry/task.js';
import { FULL_INFERENCE_LIMIT } from '../knowledge/knowledge.js';
import { mergesort } from '../poset/mergesort.js';
import { dilworth } from '../poset/peeling.js';
import { inducedOrder } from '../relation/induced.js';
import { DEFAULT_STRATEGY, STRATEGIES } from '../relation/strategies.js';
import { structureOf } from '../relation/structure.js';
import { peelLevels } from './descent.js';
import { heightsOf } from './heights.js';
import { selectBySieve } from './k-selection.js';
import { pivotOrder } from './pivots.js';
import type { Levels, Search } from './search.js';

/** The sieve sorts several times wk nodes, so it pays while there are this many times as many. */
const SIEVE_MARGIN = 12;

/** The width of a sample of √n nodes, if that shows the network to be narrow. Costs fewer than n questions. */
function* narrowWidth(search: Search): Task<number | undefined> {
  const { inquiry, bound, mirrored } = search;
  inquiry.phase = 'sample';
  const sample = search.shuffledNodes().slice(0, Math.sqrt(inquiry.size));
  const { chains } = yield* mergesort(sample, bound, inducedOrder(inquiry, mirrored));
  return chains.length ** 2 <= sample.length ? chains.length : undefined;
}

/** All levels, read off the whole network. */
function* levelsOfNetwork({ inquiry, bound, mirrored }: Search): Task<Levels> {
  yield* STRATEGIES[DEFAULT_STRATEGY](inquiry, bound.given);
  inquiry.learnKnown();
  const graph = inquiry.answers.yesGraph();
  const { dag, members, levels: heights } = structureOf(mirrored ? reversed(graph) : graph);
  if (bound.given !== undefined) bound.admit(dilworth(dag).antichain.map((c) => successors(members, c)[0]));
  const levels: Levels = [];
  for (let c = dag.size - 1; c >= 0; c--) {
    levels[heights[c]] ??= [];
    levels[heights[c]].push(Array.from(successors(members, c)));
  }
  return levels;
}

/**
 * Every level. Heights settle so many pairs that recovering the network, which infers the most, asks the
 * fewest. Past the size for full inference, an order and a search over the levels ask fewer.
 */
export function* adaptiveHeights(search: Search): Task<Levels> {
  if (search.inquiry.size <= FULL_INFERENCE_LIMIT) return yield* levelsOfNetwork(search);
  return yield* heightsOf(search, yield* pivotOrder(search), true);
}

/**
 * The bottom `k` levels, by the method that suits the network: the paper's sieve if it is narrow, descents if
 * it is wide, and recovery of the whole if the levels are many or hold much of it.
 */
export function* adaptiveLevels(search: Search, k: number): Task<Levels> {
  const { size } = search.inquiry;
  const width = k > 1 && SIEVE_MARGIN * k <= size ? yield* narrowWidth(search) : undefined;
  if (width !== undefined && SIEVE_MARGIN * width * k <= size)
    return yield* selectBySieve(search, k, mergesort);
  // A level takes two passes over the nodes or more, and recovery some log₂ n passes or more.
  const peeled = k <= Math.max(1, Math.log2(size) / 2) ? yield* peelLevels(search, k) : undefined;
  return peeled ?? (yield* adaptiveHeights(search)).slice(0, k);
}
