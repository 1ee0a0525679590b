import fc from 'fast-check';
import type { AbstractGraph } from 'graphology-types';
import { expect, test } from 'vitest';
import { parseNetwork } from '../../../adapters/formats/read/network.js';
import { formatRow } from '../../../adapters/formats/table.js';
import {
  checkNamesFit,
  type OutputFormat,
  serializeNetwork,
} from '../../../adapters/formats/write/network.js';
import { InputError } from '../../../src/errors.js';
import { anyGraph, anyName, edgeAttributesOf, edgesOf, namesOf } from '../../support/formats.js';

const RUNS = { numRuns: 500 };
const shapeOf = (graph: AbstractGraph) => ({ names: namesOf(graph).sort(), edges: edgesOf(graph).sort() });

function fits(name: string, format: OutputFormat): boolean {
  try {
    checkNamesFit([name], format);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

test.each(['graphml', 'yed', 'gexf', 'dot', 'sif', 'csv', 'tsv', 'json'] as const)(
  '%s keeps names, edges and isolated nodes',
  (format) =>
    fc.assert(
      fc.asyncProperty(anyGraph(anyName.filter((name) => fits(name, format))), async (graph) => {
        const bytes = new TextEncoder().encode(await serializeNetwork(graph, format));
        // Only SIF needs its extension: one with no edges is a list of names.
        const read = await parseNetwork(bytes, format === 'sif' ? { filename: 'n.sif' } : {});
        expect(shapeOf(read.graph)).toEqual(shapeOf(graph));
      }),
      RUNS,
    ),
);

const anyAttributes = fc.record(
  {
    weight: fc.constantFrom(0, 1, 2.5),
    certain: fc.boolean(),
    sign: fc.constantFrom(1, -1),
    score: fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((value) => value + 0),
    'a "note"': fc.constantFrom('x, y', '<&>', 'two\nlines', '=1+1'),
  },
  { requiredKeys: ['certain'], noNullPrototype: true },
);

test.each(['graphml', 'gexf', 'dot', 'csv', 'json'] as const)('%s keeps the attributes of edges', (format) =>
  fc.assert(
    fc.asyncProperty(anyGraph(fc.constantFrom(...'abcdef'), anyAttributes), async (graph) => {
      const read = await parseNetwork(await serializeNetwork(graph, format));
      expect(edgeAttributesOf(read.graph)).toMatchObject(edgeAttributesOf(graph));
    }),
    RUNS,
  ),
);

test.each(['graphml', 'gexf', 'dot', 'json'] as const)('%s keeps the attributes of nodes', (format) =>
  fc.assert(
    fc.asyncProperty(anyGraph(fc.nat(9).map(String)), anyAttributes, async (graph, attributes) => {
      graph.updateEachNodeAttributes((key, own) => ({ ...own, ...attributes, label: `node ${key}` }));
      const read = await parseNetwork(await serializeNetwork(graph, format));
      expect(read.graph.export().nodes).toEqual(graph.export().nodes);
    }),
  ),
);

test('an adjacency matrix reads back', () =>
  fc.assert(
    fc.asyncProperty(anyGraph(anyName), async (graph) => {
      const [keys, names] = [graph.nodes(), namesOf(graph)];
      const rows = keys.map((from, at) => [names[at], ...keys.map((to) => Number(graph.hasEdge(from, to)))]);
      const text = [['', ...names], ...rows].map((row) => formatRow(row)).join('');
      expect(shapeOf((await parseNetwork(text, { delimiter: ',' })).graph)).toEqual(shapeOf(graph));
    }),
    RUNS,
  ));

test('accessibility lists read back', () =>
  fc.assert(
    fc.asyncProperty(
      anyGraph(fc.constantFrom('a', 'b c', 'GO:1', 'NA', '007', 'p44/42', "5'-UTR", 'é')),
      async (graph) => {
        const text = graph.mapNodes((key) => `${key}: ${graph.outNeighbors(key).join(', ')}\n`).join('');
        expect(shapeOf((await parseNetwork(text)).graph)).toEqual(shapeOf(graph));
      },
    ),
    RUNS,
  ));

test('any text is read or refused, and never crashes a reader', () => {
  const pieces = [
    ...',;\t\n\n "#:{}[]<>=',
    'a',
    'b',
    '0',
    '1',
    '->',
    'from',
    'to',
    'digraph',
    '<graphml>',
    '<graph>',
    '<node id="a">',
    '"nodes":',
    'pp',
  ];
  const format = fc.constantFrom(
    undefined,
    ...(['edges', 'matrix', 'lists', 'sif', 'graphml', 'dot', 'json'] as const),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 25 }),
      format,
      async (text, format) => {
        const result = await parseNetwork(text, { format }).catch((error: unknown) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
        else expect(result).toHaveProperty('graph');
      },
    ),
    { numRuns: 5000 },
  );
});
