import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reduce } from '../../adapters/graphology/reduce.js';
import { bandedEdges, edgesOf, graphologyOf } from '../support/digraphs.js';
import { type Edge, smallGraphs } from '../support/relations.js';

function networkx(expression: string, graphs: { edges: Edge[] }[]): Edge[][] {
  const program = `import json, sys, networkx as nx
graphs = [nx.DiGraph([tuple(edge) for edge in each["edges"]]) for each in json.load(sys.stdin)]
print(json.dumps([sorted(${expression}.edges) for graph in graphs]))`;
  const options = { input: JSON.stringify(graphs), encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.env.PYTHON ?? '/usr/bin/python3', ['-c', program], options));
}

const sorted = (edges: Edge[]): Edge[] => edges.sort((a, b) => a[0] - b[0] || a[1] - b[1]);

test("on DAGs the reduction is NetworkX's transitive_reduction", () => {
  const small = fc.sample(smallGraphs(15), 200).map(({ size, edges }) => ({
    size,
    edges: edges.filter(([a, b]) => a > b),
  }));
  const graphs = [...small, { size: 1500, edges: bandedEdges(1500, 6000, 400) }];
  const ours = graphs.map(({ size, edges }) => sorted(edgesOf(reduce(graphologyOf(size, edges)))));
  expect(ours).toEqual(networkx('nx.transitive_reduction(graph)', graphs));
});

test("the closure is NetworkX's transitive_closure", () => {
  const graphs = fc.sample(smallGraphs(12), 200);
  const ours = graphs.map(({ size, edges }) =>
    edgesOf(reduce(graphologyOf(size, edges), { view: 'closure' })),
  );
  expect(ours).toEqual(networkx('nx.transitive_closure(graph)', graphs));
});
