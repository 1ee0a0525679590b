// Queries of each selection function on the reference networks, as a Markdown table.
// Usage: tsx test/bench/selection.ts [adaptive | deterministic | randomized] [part of a network's name]
import { reconstruct } from '../../src/relation/reconstruct.js';
import {
  computeHeights,
  findSinks,
  findSources,
  type SelectOptions,
  selectLevels,
  topologicalOrder,
} from '../../src/selection/select.js';
import { hide, referenceCounts, referenceNetwork } from '../support/networks.js';

const [strategy = 'adaptive', part = ''] = process.argv.slice(2) as [SelectOptions['strategy'], string?];
const orderOptions = { strategy: strategy === 'adaptive' ? strategy : 'randomized' } as const;

console.log('| network | nodes | sinks | sources | bottom 3 | top 3 | order | heights | `reconstruct` |');
console.log('|---|--:|--:|--:|--:|--:|--:|--:|--:|');
for (const { name } of referenceCounts().filter(({ name }) => name.includes(part))) {
  const { nodes, oracle } = hide(referenceNetwork(name));
  const results = [
    await findSinks(nodes, oracle, { strategy }),
    await findSources(nodes, oracle, { strategy }),
    await selectLevels(nodes, oracle, { strategy, k: 3 }),
    await selectLevels(nodes, oracle, { strategy, k: 3, from: 'top' }),
    await topologicalOrder(nodes, oracle, orderOptions),
    await computeHeights(nodes, oracle, orderOptions),
    await reconstruct(nodes, oracle),
  ];
  const figures = [nodes.length, ...results.map(({ stats }) => stats.queries)];
  console.log(`| ${name} | ${figures.map((figure) => figure.toLocaleString('en')).join(' | ')} |`);
}
