import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../src/arrays.js';
import type { Fact } from '../../../src/knowledge/answers.js';
import { Closure } from '../../../src/knowledge/closure.js';
import { Random } from '../../../src/random.js';
import { implied } from '../../support/invariants.js';
import { pairsOf } from '../../support/questions.js';
import { closure, smallGraphs } from '../../support/relations.js';

// With a stride, the nodes lie in different words of the bit matrices.
test.each([1, 19])('after each answer it knows what is implied, and no more (stride %i)', (stride) => {
  fc.assert(
    fc.property(smallGraphs(7), fc.nat(), ({ size, edges }, seed) => {
      const truth = closure(size, edges);
      const pairs = pairsOf(size);
      const knowledge = new Closure(size * stride);
      const idle = knowledge.openPairs() - pairs.length;
      const answers: Fact[] = [];
      for (const [from, to] of new Random(seed).shuffle(pairsOf(size))) {
        if (knowledge.get(from * stride, to * stride) !== undefined) continue;
        knowledge.learn(from * stride, to * stride, truth[from][to]);
        answers.push([from, to, truth[from][to]]);
        const expected = pairs.map(([a, b]) => implied(size, answers, a, b));
        expect(pairs.map(([a, b]) => knowledge.get(a * stride, b * stride))).toEqual(expected);
        expect(knowledge.openPairs() - idle).toBe(expected.filter((yes) => yes === undefined).length);
        const { yes, no } = knowledge.backward;
        const mirrored = (a: number, b: number) => (yes.has(b, a) ? true : no.has(b, a) ? false : undefined);
        expect(pairs.map(([a, b]) => mirrored(a * stride, b * stride))).toEqual(expected);
      }
      for (const a of range(size)) {
        expect(knowledge.onCycle(a * stride)).toBe(truth[a].some((yes, b) => yes && a !== b && truth[b][a]));
      }
    }),
    { numRuns: 60 },
  );
});

test('an isolated node reaches nothing, and may still be reached', () => {
  const knowledge = new Closure(3);
  knowledge.isolate(1);
  expect([knowledge.get(1, 0), knowledge.get(1, 2), knowledge.get(0, 1)]).toEqual([false, false, undefined]);
});
