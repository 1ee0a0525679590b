import { expect, test } from 'vitest';
import { reconstructSync } from '../../../adapters/index.js';
import { winningLead } from '../../../src/inquiry/voting.js';
import { Random } from '../../../src/random.js';
import { checkNetwork } from '../../support/invariants.js';
import { NODES, TRUTH } from '../../support/questions.js';

test.each([0.01, 0.05, 0.3])(
  'at an error rate of %f the lead is the least that gives the confidence',
  (rate) => {
    const risk = (lead: number): number => 100 ** 2 * (rate / (1 - rate)) ** lead;
    const lead = winningLead(rate, 0.99, 100);
    expect(risk(lead)).toBeLessThanOrEqual(0.01);
    expect(risk(lead - 1)).toBeGreaterThan(0.01);
  },
);

test('a fifth of the answers may be flipped', () => {
  const random = new Random(1);
  let calls = 0;
  const noisy = (from: number, to: number): boolean => {
    calls++;
    return TRUTH[from][to] !== (random.below(5) === 0);
  };
  const network = reconstructSync(NODES, noisy, { errorRate: 0.2, confidence: 0.999 });
  checkNetwork(network, TRUTH);
  expect(network.stats).toMatchObject({ queries: calls, confidence: 0.999 });
});
