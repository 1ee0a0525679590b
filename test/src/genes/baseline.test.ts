import { expect, test } from 'vitest';
import { randomSource } from '../../../examples/genes/simulator.mjs';
import { estimateBaseline } from '../../../src/genes/baseline.js';
import { averageReplicates } from '../../../src/genes/conditions.js';
import { median } from '../../../src/genes/statistics.js';

const GENES = 300;

/** `level(gene, row)` fills the table. Row -1 is the wild type. */
function baselineOf(rows: number, level: (gene: number, row: number) => number) {
  const samples = Array.from({ length: rows + 1 }, (_, s) => ({
    gene: s - 1,
    knockdown: false,
    levels: Float32Array.from({ length: GENES }, (_, gene) => level(gene, s - 1)),
  }));
  return estimateBaseline(averageReplicates(GENES, samples));
}

test.each([4, 20, 200])('finds noise that grows with the level, from %i perturbations', (rows) => {
  const { normal } = randomSource(1);
  const { noise } = baselineOf(rows, (gene) => (10 + gene) * (1 + 0.1 * normal()));
  const ratios = noise.map((value, gene) => value / (0.1 * (10 + gene)));
  for (const part of [ratios.subarray(0, 100), ratios.subarray(200)]) {
    expect(Math.abs(median(part) - 1)).toBeLessThan(0.2);
  }
});

test('a gene that most perturbations affect keeps its wild type as the baseline', () => {
  const { normal } = randomSource(2);
  const { level, noise } = baselineOf(
    50,
    (gene, row) => (gene === 99 && row >= 10 ? 3 : 10) + 0.3 * normal(),
  );
  expect(level[99]).toBeCloseTo(10, 0);
  expect(noise[99]).toBeLessThan(0.5);
});

test('a single read of a gene that is mostly undetected is within noise', () => {
  const { uniform, normal } = randomSource(3);
  const { noise } = baselineOf(30, (gene) =>
    gene < 150 ? Math.round(100 + 10 * normal()) : Number(uniform() < 0.05),
  );
  expect(noise.filter((value, gene) => gene >= 150 && value >= 1).length).toBeGreaterThan(100);
});
