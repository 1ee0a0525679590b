import fc from 'fast-check';
import { DirectedGraph, UndirectedGraph } from 'graphology';
import { hasCycle } from 'graphology-dag';
import { describe, expect, test } from 'vitest';
import { reduce } from '../../../adapters/graphology/reduce.js';
import type { View } from '../../../adapters/graphology/views.js';
import { edgesOf, graphologyOf } from '../../support/digraphs.js';
import { closure, type Edge, smallGraphs } from '../../support/relations.js';

/** `parse('a>b b>c')` */
function parse(edges: string): DirectedGraph {
  const graph = new DirectedGraph();
  for (const edge of edges.split(' ')) graph.mergeEdgeWithKey(edge, edge.split('>')[0], edge.split('>')[1]);
  return graph;
}

/** Uncertain edges are written with `?`. */
const show = (graph: DirectedGraph): string[] =>
  graph.mapEdges((_edge, { certain }, source, target) => `${source}${certain ? '>' : '?'}${target}`);

describe('the reduction', () => {
  test('loses a shortcut, and reports it', () => {
    const removed: string[] = [];
    const graph = reduce(parse('a>b b>c c>d a>d'), { onRemoved: (edge) => removed.push(edge) });
    expect(show(graph)).toEqual(['a>b', 'b>c', 'c>d']);
    expect(removed).toEqual(['a>d']);
    expect(graph.getNodeAttributes('b')).toEqual({ name: 'b', component: 1, level: 2 });
  });

  test('keeps one edge into a cycle', () => {
    expect(show(reduce(parse('1>2 2>1 3>1 3>2')))).toEqual(['1?2', '2?1', '3?1']);
  });

  test('keeps a self-loop only off other cycles', () => {
    expect(show(reduce(parse('a>a b>b b>c c>b')))).toEqual(['a>a', 'b?c', 'c?b']);
  });

  test('keeps keys and attributes, and leaves the input alone', () => {
    const input = parse('a>b');
    input.setAttribute('species', 'yeast');
    input.mergeNodeAttributes('a', { level: 'high', mass: 3 });
    input.setEdgeAttribute('a>b', 'sign', -1);
    const before = structuredClone(input.export());
    const graph = reduce(input);
    expect(graph.getAttributes()).toEqual({ species: 'yeast', view: 'reduction' });
    expect(graph.getNodeAttributes('a')).toMatchObject({ level: 1, input_level: 'high', mass: 3 });
    expect(graph.getEdgeAttributes('a>b')).toEqual({ sign: -1, certain: true });
    expect(input.export()).toEqual(before);
    expect(reduce(graph).export()).toEqual(graph.export());
  });

  test('refuses undirected edges and unknown views', () => {
    const graph = new UndirectedGraph();
    graph.mergeEdge('a', 'b');
    expect(() => reduce(graph)).toThrow('undirected');
    expect(() => reduce(parse('a>b'), { view: 'full' as View })).toThrow('view must be one of');
  });
});

describe('the condensation', () => {
  test('names a cycle after its members, and is certain of the edges around it', () => {
    const graph = reduce(parse('a>b b>c c>b c>d d>d'), { view: 'condensation' });
    expect(show(graph)).toEqual(['a>b + c', 'b + c>d']);
    expect(graph.getNodeAttributes('b + c')).toMatchObject({
      members: '["b","c"]',
      memberCount: 2,
      level: 1,
    });
    expect(graph.mapNodes((_node, { cyclic }) => cyclic)).toEqual([false, true, true]);
  });

  test('never merges a cycle with a node of the same name', () => {
    const input = parse('b>c c>b');
    input.addNode('b + c');
    expect(reduce(input, { view: 'condensation' }).nodes()).toEqual(["b + c'", 'b + c']);
  });

  test('is a DAG with the reachability of the input', () => {
    fc.assert(
      fc.property(smallGraphs(10), ({ size, edges }) => {
        const graph = reduce(graphologyOf(size, edges), { view: 'condensation' });
        expect(hasCycle(graph)).toBe(false);
        const members = (key: string): number[] =>
          JSON.parse(graph.getNodeAttribute(key, 'members')).map(Number);
        const pairs = (a: string, b: string) =>
          members(a).flatMap((v) => members(b).map((w): Edge => [v, w]));
        const expanded = [
          ...graph.mapEdges((_edge, _attributes, a, b) => pairs(a, b)),
          ...graph.mapNodes((node, { cyclic }) => (cyclic ? pairs(node, node) : [])),
        ];
        expect(closure(size, expanded.flat())).toEqual(closure(size, edges));
      }),
    );
  });
});

describe('the closure', () => {
  test('has an edge for each reachable pair', () => {
    fc.assert(
      fc.property(smallGraphs(10), ({ size, edges }) => {
        const expected = closure(size, edges).flatMap((row, a) =>
          row.flatMap((yes, b) => (yes ? [[a, b]] : [])),
        );
        expect(edgesOf(reduce(graphologyOf(size, edges), { view: 'closure' }))).toEqual(expected);
      }),
    );
  });

  test('is certain only of the edges of the reduction, and keeps the attributes of all', () => {
    const input = parse('a>b b>c a>c');
    input.setEdgeAttribute('a>c', 'sign', -1);
    const graph = reduce(input, { view: 'closure' });
    expect(show(graph)).toEqual(['a>b', 'a?c', 'b>c']);
    expect(graph.getEdgeAttribute('a', 'c', 'sign')).toBe(-1);
  });

  test('is refused when it is too large', () => {
    const chain = Array.from({ length: 20_000 }, (_, v): Edge => [v, v + 1]);
    expect(() => reduce(graphologyOf(20_001, chain), { view: 'closure' })).toThrow(
      'more than 2,000,000 edges',
    );
  });
});
