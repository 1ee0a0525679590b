import { expect, test } from 'vitest';
import { effectDensity, noiseDensity, zScoreOf } from '../../../src/genes/statistics.js';

test.each([
  ['noise', noiseDensity],
  ['effects', (z: number) => effectDensity(z, 5)],
])('the density of %s integrates to 1', (_name, density) => {
  let total = 0;
  for (let z = -1000; z <= 1000; z += 0.125) total += density(z) / 8;
  expect(total).toBeCloseTo(1, 4);
});

test.each([
  [1, 0],
  [0.05, 1.96],
  [0.001, 3.2905],
  [5.733e-7, 5],
])('a p-value of %d is a z-score of %d', (p, z) => {
  expect(zScoreOf(p)).toBeCloseTo(z, 2);
});
