import type { DirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import {
  InputError,
  type ReconstructOptions,
  reconstruct,
  reconstructSync,
  toGraphML,
  toGraphology,
} from '../../../adapters/index.js';
import { NODES, TRUTH } from '../../support/questions.js';

/** a → b ⇄ c → d → e. */
function pathway(options?: ReconstructOptions) {
  const reach: Record<string, string> = { a: 'bcde', b: 'bcde', c: 'bcde', d: 'e', e: '' };
  return reconstructSync([...'abcde'], (from, to) => reach[from].includes(to), options);
}

/** `>` marks a certain edge, and `~` an uncertain one. */
const edgesOf = (graph: DirectedGraph): string[] =>
  graph
    .mapEdges((_edge, { certain }, _from, _to, from, to) => `${from.name}${certain ? '>' : '~'}${to.name}`)
    .sort();

test('the reduction has the nodes in order, their places, and the figures of the run', () => {
  const network = pathway();
  const graph = toGraphology(network);
  expect(graph.mapNodes((_key, { name, component, level }) => `${name}${component}${level}`).join(' ')).toBe(
    'a03 b12 c12 d21 e30',
  );
  expect(edgesOf(graph)).toEqual(['a~b', 'b~c', 'b~d', 'c~b', 'd>e']);
  expect(graph.getAttributes()).toEqual({
    strategy: 'adaptive',
    queries: network.stats.queries,
    allPairs: 20,
    certificate: 8,
    width: 1,
    view: 'reduction',
  });
});

test('the condensation has a node for the cycle, and only certain edges', () => {
  const graph = toGraphology(pathway(), { view: 'condensation' });
  expect(edgesOf(graph)).toEqual(['a>b + c', 'b + c>d', 'd>e']);
  expect(graph.getNodeAttributes('b + c')).toMatchObject({ members: '["b","c"]', cyclic: true, level: 2 });
});

test('the closure has an edge for each path', () => {
  const paths = [...'abc'].flatMap((from) => [...'bcde'].map((to) => `${from}~${to}`));
  expect(edgesOf(toGraphology(pathway(), { view: 'closure' }))).toEqual([...paths, 'd>e']);
});

test('a partial network says so, and claims no width', () => {
  const network = pathway({ maxQueries: 4 });
  const attributes = toGraphology(network).getAttributes();
  expect(attributes).toMatchObject({ partial: true, openPairs: network.openPairs, queries: 4 });
  expect(attributes).not.toHaveProperty('width');
});

test('names that graphology cannot use as keys keep their edges', () => {
  const names = ['constructor', '__proto__', 'constructor~', 'toString'];
  const graph = toGraphology(reconstructSync(names, (a, b) => names.indexOf(a) < names.indexOf(b)));
  expect(edgesOf(graph)).toEqual([
    '__proto__>constructor~',
    'constructor>__proto__',
    'constructor~>toString',
  ]);
});

test('the same seed gives the same bytes, and another changes only the count of queries', async () => {
  const written = async (seed: number) =>
    toGraphML(toGraphology(await reconstruct(NODES, (a, b) => TRUTH[a][b], { seed })));
  const [first, again, other] = await Promise.all([3, 3, 4].map(written));
  expect(again).toBe(first);
  const uncounted = (xml: string): string => xml.replace(/<data key="g_1">\d+/, '');
  expect(uncounted(other)).toBe(uncounted(first));
});

test('an unknown view is refused', () => {
  expect(() => toGraphology(pathway(), { view: 'tree' as never })).toThrow(InputError);
});
