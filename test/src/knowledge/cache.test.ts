import { expect, test } from 'vitest';
import { range } from '../../../src/arrays.js';
import { Cache } from '../../../src/knowledge/cache.js';

test('keeps each answer as it grows, also where pair numbers pass 2³²', () => {
  const size = 1_000_000;
  const cache = new Cache(size);
  const pairs = range(5000).map((i) => [size - 1 - 97 * i, (7919 * i) % 1000]);
  for (const [i, [from, to]] of pairs.entries()) cache.learn(from, to, i % 3 === 0);
  expect(pairs.map(([from, to]) => cache.get(from, to))).toEqual(pairs.map((_, i) => i % 3 === 0));
  expect(pairs.filter(([from, to]) => cache.get(to, from) !== undefined)).toEqual([]);
});
