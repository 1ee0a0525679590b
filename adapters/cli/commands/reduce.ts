import { extname, resolve } from 'node:path';
import { DirectedGraph } from 'graphology';
import { InputError } from '../../../src/errors.js';
import { count } from '../../formats/report.js';
import { nodeName } from '../../graphology/names.js';
import { reduce } from '../../graphology/reduce.js';
import { defineCommand } from '../command.js';
import { textFlag } from '../flags.js';
import { inputFlags, readNetwork } from '../input.js';
import { type Output, outputFlags, prepareOutput, printSummary } from '../output.js';
import { viewFlags } from '../view.js';

export default defineCommand({
  usage: 'reduce <file>',
  description: 'Remove the edges of a known network that other paths imply',
  flags: (parser) =>
    parser
      .positional('file', { type: 'string', demandOption: true, describe: 'A network; - is standard input' })
      .options({ ...outputFlags, ...viewFlags })
      .option('removed', textFlag('removed', 'A file for the removed edges; its extension picks the format'))
      .options(inputFlags)
      .example('$0 reduce edges.csv -o minimal.graphml', 'The minimal network, for Cytoscape')
      .example('$0 reduce net.sif -o net.html --removed cut.tsv', 'A picture, and what was left out')
      .example('$0 reduce - --format dot --view condensation', 'In a pipe, with each cycle as one node'),

  async run(flags) {
    const output = prepareOutput(flags);
    const removedOutput =
      flags.removed === undefined ? undefined : prepareRemoved(flags.removed, output, flags.json);
    const input = await readNetwork(flags.file, flags);
    const { graph } = input;
    const names = graph.mapNodes((key) => nodeName(graph, key));
    output.checkNames(names);
    removedOutput?.checkNames(names);

    const removed: string[] = [];
    const result = reduce(graph, { view: flags.view, onRemoved: (edge) => removed.push(edge) });
    await output.write(result);
    await removedOutput?.write(edgeSubgraph(graph, removed));

    const figures = {
      view: result.getAttribute('view'),
      nodes: result.order,
      edges: result.size,
      components: new Set(result.mapNodes((_key, { component }) => component)).size,
      inputNodes: graph.order,
      inputEdges: graph.size,
      removed: removed.length,
    };
    const lines = [
      `${count(graph.order, 'node')} in ${count(figures.components, 'component')}: kept ` +
        `${graph.size - removed.length} of ${count(graph.size, 'edge')}, removed ${removed.length}`,
    ];
    if (figures.view !== 'reduction') {
      lines.push(`The ${figures.view} has ${count(result.order, 'node')} and ${count(result.size, 'edge')}`);
    }
    printSummary(flags, { figures, lines, remarks: [input] });
  },
});

function prepareRemoved(path: string, network: Output, json = false): Output {
  const removed = prepareOutput({ output: path, format: extname(path) === '' ? 'tsv' : undefined, json });
  const place = ({ path }: Output): string => resolve(path ?? '/dev/stdout');
  if (place(removed) === place(network)) {
    throw new InputError(
      'The network and the removed edges would go to the same place. Give -o another file.',
    );
  }
  return removed;
}

/** These edges and their ends, with their attributes. */
function edgeSubgraph(graph: DirectedGraph, edges: string[]): DirectedGraph {
  const subgraph = new DirectedGraph();
  for (const edge of edges) {
    const [source, target] = graph.extremities(edge);
    for (const key of [source, target]) subgraph.mergeNode(key, graph.getNodeAttributes(key));
    subgraph.addEdgeWithKey(edge, source, target, graph.getEdgeAttributes(edge));
  }
  return subgraph;
}
