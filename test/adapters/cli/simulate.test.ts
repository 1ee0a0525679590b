import { expect, it } from 'vitest';
import { divides, numbers, primeSteps, workspace } from '../../support/running.js';

const CYCLIC =
  'source,target,note\nz,constructor,one\nconstructor,A&B,two\nA&B,constructor,three\nz,A&B,four\nz,007,five\n007,007,six\n';
const DIVISORS = numbers(24)
  .flatMap((a) => numbers(24).map((b) => (a !== b && divides(a, b) ? `${a}\t${b}\n` : '')))
  .join('');

const setUp = () => workspace(0, { 'cyclic.csv': CYCLIC, 'divisors.tsv': DIVISORS });

it.each([
  ['', { nodes: 4, edges: 4 }],
  [' --self-loops', { nodes: 4, edges: 5 }],
  [' --view condensation', { nodes: 3, edges: 2 }],
  [' --view closure', { nodes: 4, edges: 7 }],
])('reports its figures%s', (flags, written) => {
  const w = setUp();
  const { status, stdout } = w.run(`simulate cyclic.csv -o out.tsv --json${flags}`);
  const fixed = { components: 3, condensationEdges: 2, width: 2, allPairs: 12, exact: true };
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { ...written, ...fixed }]);
  expect(w.edges()).toHaveLength(written.edges);
});

it('keeps the order of the nodes, and the attributes of nodes and of recovered edges', () => {
  const w = setUp();
  w.write('in.dot', 'digraph { z [tissue=liver]; z -> m [note=kept]; m -> a; z -> a [note=shortcut] }');
  const { stdout } = w.run('simulate in.dot --seed 4');
  expect(Array.from(stdout.matchAll(/<node id="(\w+)"/g), ([, id]) => id)).toEqual(['z', 'm', 'a']);
  expect(stdout).toMatch(/>liver<.*>kept</s);
  expect(stdout).not.toContain('shortcut');
  expect(w.run('simulate in.dot --view closure').stdout).toContain('shortcut');
});

it('asks in an order that the seed fixes', () => {
  const w = setUp();
  const run = (seed: number, journal: string): string[] => [
    w.run(`simulate divisors.tsv --strategy mergesort --seed ${seed} --journal ${journal}`).stdout,
    w.read(journal),
  ];
  const first = run(1, 'a');
  expect(run(1, 'b')).toEqual(first);
  expect(run(2, 'c')[1]).not.toBe(first[1]);
});

it('outvotes flipped answers, and counts rounds', () => {
  const w = setUp();
  const figures = (flags: string) =>
    JSON.parse(w.run(`simulate divisors.tsv -o out.tsv --json ${flags}`).stdout);
  const clean = figures('--strategy mergesort --concurrency 8');
  expect(clean.rounds).toBeGreaterThanOrEqual(clean.queries / 8);
  expect(clean.rounds).toBeLessThan(clean.queries / 2);
  const noisy = figures('--strategy mergesort --error-rate 0.1');
  expect(noisy).toMatchObject({ exact: true, confidence: 0.99 });
  expect(noisy.queries).toBeGreaterThan(2 * clean.queries);
  expect(w.edges()).toEqual(primeSteps(24));
});

it.each([
  ['a,b,no\n', /NOT exact: the result lacks the path from "a" to "b"/],
  ['b,a,yes\n', /NOT exact: the hidden network has no path from "b" to "a"/],
])('exits 1 if the wrong answer %j misleads it', (known, message) => {
  const { status, stderr } = workspace(0, { 'in.tsv': 'a\tb\n', 'k.csv': known }).run(
    'simulate in.tsv --known k.csv',
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

it('exits 3 on a budget, and shows the antichain that a width is too small for', () => {
  const w = setUp();
  const stopped = w.run('simulate divisors.tsv -o out.tsv --json --max-queries 9');
  expect([stopped.status, JSON.parse(stopped.stdout)]).toMatchObject([3, { partial: true, exact: false }]);
  expect(w.run('simulate divisors.tsv --width 2')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/antichain/),
  });
});
