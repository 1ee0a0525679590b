import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestFirst, logOddsOf, scoreOf } from '../../../src/genes/ranking.js';

test('bestFirst is a stable sort of the wanted cells', () => {
  const value = fc.oneof(
    fc.integer({ min: -2, max: 2 }),
    fc.float({ noNaN: true }).map((x) => x + 0),
  );
  fc.assert(
    fc.property(fc.array(value), (values) => {
      const wanted = (cell: number): boolean => cell % 3 > 0;
      const expected = [...values.keys()].filter(wanted).sort((a, b) => values[b] - values[a] || a - b);
      expect([...bestFirst(Float32Array.from(values), wanted)]).toEqual(expected);
    }),
  );
});

test('scores keep very likely edges apart, and can be turned back', () => {
  expect(scoreOf(0)).toBe(0.5);
  expect(scoreOf(401)).toBeGreaterThan(scoreOf(400));
  expect(logOddsOf(scoreOf(-3))).toBeCloseTo(-3, 5);
});
