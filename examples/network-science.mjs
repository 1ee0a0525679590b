// Recovers a growing network from reachability alone, and analyses the result with graphology.
//
//   node examples/network-science.mjs [network.graphml]
import { writeFileSync } from 'node:fs';
import { DirectedGraph } from 'graphology';
import { topologicalGenerations } from 'graphology-dag';
import { graphOracle, reconstruct, toGraphML, toGraphology } from 'reachgraph';

// Preferential attachment: each new paper cites two older ones, and favours those that are cited already.
let state = 1;
const pick = (list) => {
  state = (state * 48271) % 2147483647;
  return list[state % list.length];
};
const hidden = new DirectedGraph();
const urn = ['p0'];
for (let i = 1; i < 300; i++) {
  const cited = [pick(urn), pick(urn)];
  for (const paper of cited) hidden.mergeEdge(`p${i}`, paper);
  urn.push(`p${i}`, ...cited);
}

// The oracle is any function (from, to) => boolean, or a promise of one. This one looks at the hidden graph.
const network = await reconstruct(hidden.nodes(), graphOracle(hidden), { audit: 100 });
const { queries, allPairs, certificate } = network.stats;
console.log(`${queries} queries for ${allPairs} pairs; no exact method needs fewer than ${certificate}`);

const graph = toGraphology(network);
const real = graph.filterEdges((_edge, _attributes, source, target) => hidden.hasEdge(source, target));
console.log(`${graph.size} edges found, ${real.length} of them real`);
console.log(`${hidden.size - real.length} more are shortcuts, which reachability cannot see`);

const generations = topologicalGenerations(toGraphology(network, { view: 'condensation' }));
console.log(`${generations.length} generations, width ${network.width}`);
for (const paper of graph
  .nodes()
  .sort((a, b) => graph.inDegree(b) - graph.inDegree(a))
  .slice(0, 3)) {
  console.log(
    `${paper}: cited by ${graph.inDegree(paper)}, an influence on ${network.ancestors(paper).length}`,
  );
}

if (process.argv[2]) writeFileSync(process.argv[2], toGraphML(graph));
