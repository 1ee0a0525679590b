import { join } from 'node:path';
import { expect, it } from 'vitest';
import { reachgraph, scratch } from '../support/cli.js';
import { dataPath } from '../support/data.js';
import { referenceCounts } from '../support/networks.js';

it.each(referenceCounts())('simulate is exact on $name, with the reference figures', ({ name, counts }) => {
  const files = [dataPath('networks', `${name}.tsv`), '-o', join(scratch(), 'out.graphml')];
  const { status, stdout } = reachgraph(['simulate', ...files, '--json']);
  const { nodes, components, width, certificate } = counts;
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { exact: true, nodes, components, width, certificate, condensationEdges: counts.condensation_edges },
  ]);
});
