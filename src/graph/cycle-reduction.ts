import { type Digraph, digraph } from './digraph.js';

type Ends = ArrayLike<number>;

/**
 * Of the edges `from[e] → to[e]`, each of which must lie on a cycle, picks a set that keeps every component
 * strongly connected and from which none can be dropped. The smallest such set is NP-hard to find; this one
 * has at most 2(k − 1) edges for k nodes, and is a ring where all pairs are joined. Earlier edges are
 * tried first. Gives the picked indices.
 */
export function minimalCycleEdges(size: number, from: Ends, to: Ends): number[] {
  const edges = sparseCycleEdges(size, from, to).sort((a, b) => a - b);
  const needed = withoutDetours(
    size,
    edges.map((e) => from[e]),
    edges.map((e) => to[e]),
  );
  return edges.filter((_, i) => needed[i]);
}

/** Row `v` lists the indices of the edges whose given end is `v`. */
function edgesAt(size: number, ends: Ends): Digraph {
  const indices = new Int32Array(ends.length).map((_, e) => e);
  return digraph(size, ends, indices);
}

/** A depth-first forest, and for each subtree that has no way out yet, its edge to the earliest node. */
function sparseCycleEdges(size: number, from: Ends, to: Ends): number[] {
  const { starts, targets: edges } = edgesAt(size, from);
  const next = starts.slice(0, size);
  const visit = new Int32Array(size);
  const bestExit = new Int32Array(size).fill(-1);
  const pickedLow = new Int32Array(size);
  const picked: number[] = [];
  const path: number[] = [];
  let clock = 0;

  const enter = (v: number): void => {
    visit[v] = pickedLow[v] = ++clock;
    path.push(v);
  };
  const offerExit = (v: number, e: number): void => {
    if (bestExit[v] < 0 || visit[to[e]] < visit[to[bestExit[v]]]) bestExit[v] = e;
  };
  const leave = (v: number, parent: number): void => {
    if (pickedLow[v] === visit[v]) {
      picked.push(bestExit[v]);
      pickedLow[v] = visit[to[bestExit[v]]];
    }
    pickedLow[parent] = Math.min(pickedLow[parent], pickedLow[v]);
    offerExit(parent, bestExit[v]);
  };

  for (let root = 0; root < size; root++) {
    if (visit[root] === 0) enter(root);
    while (path.length > 0) {
      const v = path[path.length - 1];
      if (next[v] === starts[v + 1]) {
        path.pop();
        if (v !== root) leave(v, path[path.length - 1]);
        continue;
      }
      const e = edges[next[v]++];
      if (visit[to[e]] > 0) {
        offerExit(v, e);
      } else {
        picked.push(e);
        enter(to[e]);
      }
    }
  }
  return picked;
}

/** A breadth-first search along or against the edges that are still kept. */
class Search {
  private readonly edges: Digraph;
  readonly seenIn: Int32Array;
  private readonly queue: Int32Array;
  private round = 0;
  private head = 0;
  private tail = 0;

  constructor(
    size: number,
    near: Ends,
    private readonly far: Ends,
    private readonly kept: Uint8Array,
  ) {
    this.edges = edgesAt(size, near);
    this.seenIn = new Int32Array(size);
    this.queue = new Int32Array(size);
  }

  get exhausted(): boolean {
    return this.head === this.tail;
  }

  start(v: number): void {
    this.seenIn[v] = ++this.round;
    this.queue[0] = v;
    this.head = 0;
    this.tail = 1;
  }

  /** Expands one node. True if that meets the other search. */
  step(other: Search): boolean {
    const { starts, targets } = this.edges;
    const v = this.queue[this.head++];
    for (let i = starts[v]; i < starts[v + 1]; i++) {
      const w = this.far[targets[i]];
      if (!this.kept[targets[i]] || this.seenIn[w] === this.round) continue;
      if (other.seenIn[w] === this.round) return true;
      this.seenIn[w] = this.round;
      this.queue[this.tail++] = w;
    }
    return false;
  }
}

/**
 * Drops, last to first, each edge whose ends stay joined without it. Searching from both ends in turn
 * stops as soon as the smaller side is used up, which for most edges is at once. The worst case, a long
 * chain of small cycles, takes quadratic time.
 */
function withoutDetours(size: number, from: Ends, to: Ends): Uint8Array {
  const kept = new Uint8Array(from.length).fill(1);
  const forward = new Search(size, from, to, kept);
  const backward = new Search(size, to, from, kept);
  for (let e = from.length - 1; e >= 0; e--) {
    kept[e] = 0;
    forward.start(from[e]);
    backward.start(to[e]);
    let detour = false;
    while (!detour && !forward.exhausted && !backward.exhausted) {
      detour = forward.step(backward) || backward.step(forward);
    }
    if (!detour) kept[e] = 1;
  }
  return kept;
}
