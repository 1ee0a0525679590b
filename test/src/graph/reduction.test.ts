import fc from 'fast-check';
import { expect, test } from 'vitest';
import { condense } from '../../../src/graph/condensation.js';
import { successors } from '../../../src/graph/digraph.js';
import { reachabilityIndex } from '../../../src/graph/reachability.js';
import { reduceEdges } from '../../../src/graph/reduction.js';
import { bandedEdges, fromEdges } from '../../support/digraphs.js';
import { closure, type Edge, smallGraphs } from '../../support/relations.js';

function reduced(size: number, edges: Edge[]): Edge[] {
  const from = edges.map(([a]) => a);
  const to = edges.map(([, b]) => b);
  const { kept } = reduceEdges(size, from, to);
  return edges.filter((_, e) => kept[e]);
}

test('the kept edges have the same reachability, and none can be dropped', () => {
  fc.assert(
    fc.property(smallGraphs(10), smallGraphs(10), (one, other) => {
      const size = Math.max(one.size, other.size);
      const edges = [...one.edges, ...other.edges];
      const kept = reduced(size, edges);
      expect(closure(size, kept)).toEqual(closure(size, edges));
      for (const [i, [a, b]] of kept.entries()) expect(closure(size, kept.toSpliced(i, 1))[a][b]).toBe(false);
    }),
    { numRuns: 1000 },
  );
});

test('a complete relation becomes a ring', () => {
  const nodes = Array.from({ length: 30 }, (_, v) => v);
  const pairs = nodes.flatMap((a) => nodes.map((b): Edge => [a, b]));
  expect(reduced(30, pairs)).toHaveLength(30);
});

test.each([30, 6000])('a DAG of several blocks loses just its shortcuts (span %i)', (span) => {
  const edges = bandedEdges(6000, 30_000, span);
  const graph = fromEdges(6000, edges);
  const reaches = reachabilityIndex(graph);
  const expected = edges.filter(([a, b]) => !successors(graph, a).some((via) => reaches(via, b)));
  expect(reduced(6000, edges).join(' ')).toBe(expected.join(' '));
});

test('a cycle through 100,000 nodes needs no recursion', () => {
  const size = 100_000;
  const ring = Array.from({ length: size }, (_, v): Edge => [v, (v + 1) % size]);
  const kept = reduced(size, [...bandedEdges(size, size, 5), ...ring]);
  expect(condense(fromEdges(size, kept)).count).toBe(1);
  expect(kept.length).toBeLessThanOrEqual(2 * (size - 1));
});
