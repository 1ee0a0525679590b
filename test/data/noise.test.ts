import { expect, test } from 'vitest';
import { reconstructSync } from '../../adapters/index.js';
import { range } from '../../src/arrays.js';
import { Random } from '../../src/random.js';
import { hide, referenceNetwork } from '../support/networks.js';

test('with 5% of answers flipped, dream4-1 is exact in 95 of 100 runs, at 6× the calls at most', () => {
  const graph = referenceNetwork('dream4-1');
  const runs = range(100).map((seed) => {
    const { nodes, oracle } = hide(graph, seed);
    const random = new Random(1000 + seed);
    const noisy = (from: number, to: number): boolean => oracle(from, to) !== (random.below(20) === 0);
    const network = reconstructSync(nodes, noisy, { seed, errorRate: 0.05 });
    return {
      exact: nodes.every((a) => nodes.every((b) => a === b || network.reaches(a, b) === oracle(a, b))),
      ratio: network.stats.queries / reconstructSync(nodes, oracle, { seed }).stats.queries,
    };
  });
  expect(runs.filter(({ exact }) => exact).length).toBeGreaterThanOrEqual(95);
  expect(Math.max(...runs.map(({ ratio }) => ratio))).toBeLessThanOrEqual(6);
});
