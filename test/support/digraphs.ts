import { MultiDirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import { type Digraph, digraph, successors } from '../../src/graph/digraph.js';
import type { Edge } from './relations.js';

export function fromEdges(size: number, edges: Edge[]): Digraph {
  const from = edges.map(([a]) => a);
  const to = edges.map(([, b]) => b);
  return digraph(size, from, to);
}

/** Node `v` has the key `String(v)`, and edge `i` the key `edge${i}` and the attribute `index`. */
export function graphologyOf(size: number, edges: Edge[]): MultiDirectedGraph {
  const graph = new MultiDirectedGraph();
  for (let v = 0; v < size; v++) graph.addNode(v);
  for (const [index, [a, b]] of edges.entries()) graph.addEdgeWithKey(`edge${index}`, a, b, { index });
  return graph;
}

export const edgesOf = (graph: AbstractGraph): Edge[] =>
  graph.mapEdges((_edge, _attributes, source, target) => [Number(source), Number(target)]);

/** Whole numbers below a bound, the same on every run (Lehmer's generator). */
export function draws(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/** A random DAG whose edges lead at most `span` nodes ahead. A small span makes it narrow and deep. */
export function bandedEdges(size: number, count: number, span: number): Edge[] {
  const draw = draws(size + count);
  const edges = new Map<number, Edge>();
  while (edges.size < count) {
    const a = draw(size);
    const b = a + 1 + draw(span);
    if (b < size) edges.set(a * size + b, [a, b]);
  }
  return [...edges.values()];
}

/** 1 for each node at the end of a path of one edge or more, by plain search. */
export function reachedFrom(graph: Digraph, start: number): Uint8Array {
  const reached = new Uint8Array(graph.size);
  const queue = [start];
  for (const v of queue) {
    for (const w of successors(graph, v)) {
      if (!reached[w]) queue.push(w);
      reached[w] = 1;
    }
  }
  return reached;
}
