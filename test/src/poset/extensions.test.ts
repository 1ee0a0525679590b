import { expect, test } from 'vitest';
import { range } from '../../../src/arrays.js';
import { extensionCounter } from '../../../src/poset/extensions.js';
import { trueWidth } from '../../support/orders.js';
import { type Matrix, posets } from '../../support/relations.js';

test('gives the numbers of labelled posets (OEIS A001035)', () => {
  const counts = [1, 3, 19, 219, 4231, 130_023, 6_129_859, 431_723_379, 44_511_042_511];
  expect(counts.map((_, i) => extensionCounter(i + 1, i + 1)([]))).toEqual(counts);
});

test('counts the n! chains exactly, up to the limit at width 1', () => {
  expect(BigInt(extensionCounter(18, 1)([]))).toBe(range(18).reduce((all, i) => all * BigInt(i + 1), 1n));
});

test('agrees with enumeration on the extensions of every small poset, at every width', () => {
  const masks = (truth: Matrix, size: number) =>
    range(size).map((a) => range(size).reduce((mask, b) => (truth[a][b] ? mask | (1 << b) : mask), 0));
  const all = posets(5).map((truth) => ({ truth, width: trueWidth(truth) }));
  for (const width of [1, 2, 3, 4, 5]) {
    const count = extensionCounter(5, width);
    const expected = new Map<string, number>();
    for (const { truth } of all.filter((poset) => poset.width <= width)) {
      for (const size of range(6)) {
        const key = JSON.stringify(masks(truth, size));
        expected.set(key, (expected.get(key) ?? 0) + 1);
      }
    }
    expect([...expected.keys()].map((key) => count(JSON.parse(key)))).toEqual([...expected.values()]);
  }
});
