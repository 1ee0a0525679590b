import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Answer, ContradictionError, createPlanner, InputError } from '../../../adapters/index.js';
import { range } from '../../../src/arrays.js';
import { checkNetwork, implied } from '../../support/invariants.js';
import { NODES, TRUTH } from '../../support/questions.js';
import { closure, smallGraphs } from '../../support/relations.js';

test.each(['adaptive', 'mergesort'] as const)(
  '%s plans open, distinct questions until all is known',
  (strategy) => {
    fc.assert(
      fc.property(
        smallGraphs(10),
        fc.integer({ min: 1, max: 12 }),
        fc.integer({ min: 1, max: 12 }),
        ({ size, edges }, batch, answered) => {
          const truth = closure(size, edges);
          const planner = createPlanner(range(size), { strategy });
          const told: Answer<number>[] = [];
          while (!planner.done) {
            const questions = planner.ask(batch);
            expect(questions.length).toBeGreaterThan(0);
            expect(questions.length).toBeLessThanOrEqual(batch);
            expect(new Set(questions.map(String)).size).toBe(questions.length);
            for (const [from, to] of questions) expect(implied(size, told, from, to)).toBeUndefined();
            for (const [from, to] of questions.slice(-answered)) {
              planner.tell(from, to, truth[from][to]);
              told.push([from, to, truth[from][to]]);
            }
          }
          expect(planner.ask(batch)).toEqual([]);
          checkNetwork(planner.network(), truth);
          expect(planner.network().stats.queries).toBe(told.length);
        },
      ),
    );
  },
);

test('questions that are still open come first', () => {
  const planner = createPlanner(NODES);
  const first = planner.ask(3);
  expect(planner.ask(5).slice(0, 3)).toEqual(first);
  expect(planner.network()).toMatchObject({ partial: true, openPairs: 24 * 23 });
});

test('takes answers that it did not ask for', () => {
  const planner = createPlanner(NODES);
  planner.ask(8);
  for (const from of NODES) for (const to of NODES) if (from !== to) planner.tell(from, to, TRUTH[from][to]);
  expect(planner.done).toBe(true);
  checkNetwork(planner.network(), TRUTH);
});

test('a refused answer changes nothing', () => {
  const planner = createPlanner([...'abc'], { known: [['a', 'b', true]], regulators: ['a', 'b'] });
  planner.tell('b', 'c', true);
  const before = planner.network().answers();
  expect(() => planner.tell('a', 'c', false)).toThrow(ContradictionError);
  expect(() => planner.tell('c', 'a', true)).toThrow(/no regulator/);
  expect(() => planner.tell('a', 'x', true)).toThrow(InputError);
  expect(() => planner.tell('b', 'a', 'no' as never)).toThrow(InputError);
  expect(planner.network().answers()).toEqual(before);
  expect(planner.ask(9)).toEqual([['b', 'a']]);
});

test('refuses a bad count, and options that need an oracle', () => {
  expect(() => createPlanner(NODES).ask(0)).toThrow(InputError);
  expect(() => createPlanner(NODES, { audit: 3 } as never)).toThrow(/Unknown option "audit"/);
});
