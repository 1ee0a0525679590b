import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stronglyConnectedComponents } from '../../../src/graph/components.js';
import { digraph } from '../../../src/graph/digraph.js';
import { closure, smallGraphs } from '../../support/relations.js';

test('components are the classes of mutual reachability, in topological order', () => {
  fc.assert(
    fc.property(smallGraphs(12), ({ size, edges }) => {
      const from = edges.map(([a]) => a);
      const to = edges.map(([, b]) => b);
      const { of } = stronglyConnectedComponents(digraph(size, from, to));
      const reach = closure(size, edges);
      for (let a = 0; a < size; a++) {
        for (let b = 0; b < size; b++) expect(of[a] === of[b]).toBe(a === b || (reach[a][b] && reach[b][a]));
      }
      for (const [a, b] of edges) expect(of[a]).toBeLessThanOrEqual(of[b]);
    }),
  );
});
