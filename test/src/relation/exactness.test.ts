import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reconstruct, reconstructSync, sortPoset } from '../../../adapters/index.js';
import { range } from '../../../src/arrays.js';
import { checkNetwork, strictOracle } from '../../support/invariants.js';
import { closure, posets, smallGraphs, transitiveRelations } from '../../support/relations.js';

describe.each(['adaptive', 'mergesort'] as const)('%s', (strategy) => {
  test.each([
    [0, 1],
    [1, 2],
    [2, 13],
    [3, 171],
    [4, 3994],
  ])('is exact on all transitive relations on %i nodes (%i)', (size, count) => {
    const relations = transitiveRelations(size);
    expect(relations).toHaveLength(count);
    for (const truth of relations) {
      checkNetwork(
        reconstructSync(range(size), strictOracle(truth), { strategy, selfLoops: true }),
        truth,
        true,
      );
    }
  });

  test('is exact on random cyclic graphs, and asks nothing that is implied', () => {
    fc.assert(
      fc.property(smallGraphs(14), fc.nat(), ({ size, edges }, seed) => {
        const truth = closure(size, edges);
        const network = reconstructSync(range(size), strictOracle(truth), { strategy, seed });
        checkNetwork(network, truth);
        expect(network.stats.queries).toBeGreaterThanOrEqual(network.stats.certificate as number);
      }),
    );
  });

  test('is exact when answers come back in any order', async () => {
    await fc.assert(
      fc.asyncProperty(
        smallGraphs(40),
        fc.integer({ min: 1, max: 20 }),
        async ({ size, edges }, concurrency) => {
          const truth = closure(size, edges);
          const asked = new Set<string>();
          const oracle = async (from: number, to: number) => {
            expect(asked.has(`${from} ${to}`)).toBe(false);
            asked.add(`${from} ${to}`);
            for (let delay = (from * 7 + to * 3) % 11; delay > 0; delay--) await null;
            return truth[from][to];
          };
          const network = await reconstruct(range(size), oracle, { strategy, concurrency, retries: 0 });
          checkNetwork(network, truth);
          expect(network.stats.queries).toBe(asked.size);
        },
      ),
      { numRuns: 50 },
    );
  });

  test('sorts every poset on 4 items, comparing no pair twice', async () => {
    for (const truth of posets(4)) {
      const compare = (a: number, b: number) => Number(truth[a][b]) - Number(truth[b][a]);
      const network = await sortPoset(range(4), compare, { strategy });
      checkNetwork(network, truth);
      expect(network.stats.queries).toBeLessThanOrEqual(6);
    }
  });
});
