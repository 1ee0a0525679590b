import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseNetwork } from '../../adapters/formats/read/network.js';
import { graphOracle } from '../../adapters/graphology/oracle.js';
import { reduce } from '../../adapters/graphology/reduce.js';
import { dataPath } from '../support/data.js';

const rows = readFileSync(dataPath('reference-counts.tsv'), 'utf8').trim().split('\n').slice(1);

test.each(rows.map((row) => row.split('\t')))('%s', async (name, _nodes, components, _width, edges) => {
  const { graph } = await parseNetwork(readFileSync(dataPath('networks', `${name}.tsv`)));
  const condensation = reduce(graph, { view: 'condensation' });
  expect([condensation.order, condensation.size]).toEqual([Number(components), Number(edges)]);
  const reaches = graphOracle(reduce(graph));
  expect(graph.filterEdges((_edge, _attributes, source, target) => !reaches(source, target))).toEqual([]);
});
