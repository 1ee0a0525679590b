import { DirectedGraph, MultiGraph } from 'graphology';
import { expect, test } from 'vitest';
import { mergeNamedNode } from '../../../adapters/graphology/names.js';
import { graphOracle } from '../../../adapters/graphology/oracle.js';

test('undirected edges lead both ways, and a node reaches itself only by a cycle', () => {
  const graph = new MultiGraph();
  graph.mergeDirectedEdge('a', 'b');
  graph.mergeUndirectedEdge('b', 'c');
  graph.mergeDirectedEdge('d', 'd');
  const reaches = graphOracle(graph);
  const rows = graph.mapNodes((a) => graph.filterNodes((b) => reaches(a, b)).join(''));
  expect(rows).toEqual(['bc', 'bc', 'bc', 'd']);
});

test('it is asked by name, even where the key must differ', () => {
  const graph = new DirectedGraph();
  const [a, b, c] = ['constructor~', 'constructor', '__proto__'].map((name) => mergeNamedNode(graph, name));
  graph.addEdge(a, b);
  graph.addEdge(b, c);
  const reaches = graphOracle(graph);
  expect(reaches('constructor~', 'constructor')).toBe(true);
  expect(reaches('constructor', '__proto__')).toBe(true);
  expect(reaches('constructor', 'constructor~')).toBe(false);
});

test('an unknown name is an error', () => {
  expect(() => graphOracle(new DirectedGraph())('a', 'b')).toThrow('no node named "a"');
});
