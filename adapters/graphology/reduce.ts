import { DirectedGraph } from 'graphology';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { InputError } from '../../src/errors.js';
import { type Condensation, heights, memberCount } from '../../src/graph/condensation.js';
import { reduceEdges } from '../../src/graph/reduction.js';
import { numbered } from './numbered.js';
import { type View, withView } from './views.js';

export interface ReduceOptions {
  /** Default: `reduction`. */
  view?: View;
  /** Called for each edge of the input that the reduction leaves out. */
  onRemoved?: (edge: string, attributes: Attributes, source: string, target: string) => void;
}

/**
 * The minimal network of a directed graph, cycles included: a new graph with the same nodes and the same
 * reachability, made of edges of the input, of which none can be dropped. On a DAG that is the transitive
 * reduction, which is unique. Around cycles there is a choice, and earlier edges are preferred.
 *
 * Keys and attributes survive. Nodes gain `name`, `component` and `level`, and edges gain `certain`.
 */
export function reduce(graph: AbstractGraph, options: ReduceOptions = {}): DirectedGraph {
  if (graph.undirectedSize > 0) {
    throw new InputError('The graph has undirected edges. Only a directed graph can be reduced.');
  }
  const copy = new DirectedGraph();
  copy.replaceAttributes({ ...graph.getAttributes() });
  graph.forEachNode((key, attributes) => copy.addNode(key, { ...attributes }));
  graph.forEachEdge((edge, attributes, source, target) => {
    if (graph.multi && copy.hasEdge(source, target)) options.onRemoved?.(edge, attributes, source, target);
    else copy.addEdgeWithKey(edge, source, target, { ...attributes });
  });
  return reduceInPlace(copy, options);
}

/** {@link reduce} without the copy, which costs more than the reduction. It uses up the graph. */
export function reduceInPlace(graph: DirectedGraph, { view, onRemoved }: ReduceOptions = {}): DirectedGraph {
  const { keys, from, to } = numbered(graph);
  const { kept, condensation } = reduceEdges(keys.length, from, to);
  const alone = (v: number): boolean => memberCount(condensation, condensation.of[v]) === 1;
  describeNodes(graph, condensation);

  const removed: string[] = [];
  let e = 0;
  graph.forEachEdge((edge, attributes, source, target) => {
    if (!kept[e]) {
      onRemoved?.(edge, { ...attributes }, source, target);
      removed.push(edge);
    }
    attributes.certain = kept[e] === 1 && alone(from[e]) && alone(to[e]) && attributes.certain !== false;
    e++;
  });
  // The closure has the removed edges too, so it should have their attributes.
  if (view !== 'closure') for (const edge of removed) graph.dropEdge(edge);
  return withView(graph, view);
}

function describeNodes(graph: DirectedGraph, { of, dag }: Condensation): void {
  const height = heights(dag);
  // In a graph that has a view, `component` and `level` are ours. Elsewhere they are the user's data.
  const foreign = !graph.hasAttribute('view');
  let v = 0;
  graph.forEachNode((key, attributes) => {
    if (foreign && 'component' in attributes) attributes.input_component = attributes.component;
    if (foreign && 'level' in attributes) attributes.input_level = attributes.level;
    attributes.name ??= key;
    attributes.component = of[v];
    attributes.level = height[of[v++]];
  });
}
