import { DirectedGraph } from 'graphology';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { InputError } from '../../src/errors.js';
import { heights, memberCount } from '../../src/graph/condensation.js';
import { type Reduction, reduceEdges } from '../../src/graph/reduction.js';
import { type NumberedGraph, numbered } from './numbered.js';
import { type View, withView } from './views.js';

export interface ReduceOptions {
  /** Default: `reduction`. */
  view?: View;
  /** Called for each edge of the input that the reduction leaves out, in the input's order. */
  onRemoved?: (edge: string, attributes: Attributes, source: string, target: string) => void;
}

/**
 * The minimal network of a directed graph, cycles included: a new graph with the same nodes and the same
 * reachability, made of edges of the input, of which none can be dropped. On a DAG that is the transitive
 * reduction, which is unique. Around cycles there is a choice, and earlier edges are preferred.
 *
 * Keys and attributes survive. Nodes gain `name`, `component` and `level`, and edges gain `certain`.
 */
export function reduce(graph: AbstractGraph, { view, onRemoved }: ReduceOptions = {}): DirectedGraph {
  if (graph.undirectedSize > 0) {
    throw new InputError('The graph has undirected edges. Only a directed graph can be reduced.');
  }
  const numbers = numbered(graph);
  const { keys, from, to } = numbers;
  const reduction = reduceEdges(keys.length, from, to);
  const { kept, condensation } = reduction;
  const alone = (v: number): boolean => memberCount(condensation, condensation.of[v]) === 1;

  const result = new DirectedGraph();
  result.replaceAttributes({ ...graph.getAttributes() });
  addNodes(graph, result, numbers, reduction);
  const implied: [edge: string, source: string, target: string, attributes: Attributes][] = [];
  let e = 0;
  graph.forEachEdge((edge, attributes, source, target) => {
    if (kept[e]) {
      const certain = alone(from[e]) && alone(to[e]) && attributes.certain !== false;
      result.addEdgeWithKey(edge, source, target, { ...attributes, certain });
    } else {
      onRemoved?.(edge, attributes, source, target);
      if (view === 'closure') implied.push([edge, source, target, { ...attributes, certain: false }]);
    }
    e++;
  });
  // The closure has these edges too, so it should have their attributes.
  for (const [edge, source, target, attributes] of implied) {
    if (!result.hasEdge(source, target)) result.addEdgeWithKey(edge, source, target, attributes);
  }
  return withView(result, view);
}

function addNodes(graph: AbstractGraph, result: DirectedGraph, { keys }: NumberedGraph, found: Reduction) {
  const { of, dag } = found.condensation;
  const height = heights(dag);
  // In a graph that has a view, `component` and `level` are ours. Elsewhere they are the user's data.
  const foreign = !graph.hasAttribute('view');
  for (const [v, key] of keys.entries()) {
    const attributes: Attributes = { name: key, ...graph.getNodeAttributes(key) };
    if (foreign && 'component' in attributes) attributes.input_component = attributes.component;
    if (foreign && 'level' in attributes) attributes.input_level = attributes.level;
    attributes.component = of[v];
    attributes.level = height[of[v]];
    result.addNode(key, attributes);
  }
}
