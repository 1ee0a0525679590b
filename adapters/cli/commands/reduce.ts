import { extname, resolve } from 'node:path';
import { DirectedGraph } from 'graphology';
import { InputError } from '../../../src/errors.js';
import { count } from '../../formats/report.js';
import { nodeName } from '../../graphology/names.js';
import { reduceInPlace } from '../../graphology/reduce.js';
import { defineCommand } from '../command.js';
import { textFlag } from '../flags.js';
import { inputFlags, readNetwork } from '../input.js';
import { type Output, outputFlags, prepareOutput, printSummary, type Summary } from '../output.js';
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

    const [inputNodes, inputEdges] = [graph.order, graph.size];
    const removedEdges = new DirectedGraph();
    let removed = 0;
    const result = reduceInPlace(graph, {
      view: flags.view,
      onRemoved(edge, attributes, source, target) {
        removed++;
        if (!removedOutput) return;
        for (const key of [source, target]) removedEdges.mergeNode(key, graph.getNodeAttributes(key));
        removedEdges.addEdgeWithKey(edge, source, target, attributes);
      },
    });
    await output.write(result);
    await removedOutput?.write(removedEdges);
    printSummary(flags, { ...summary(result, { inputNodes, inputEdges, removed }), remarks: [input] });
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

function summary(
  result: DirectedGraph,
  counts: Record<'inputNodes' | 'inputEdges' | 'removed', number>,
): Summary {
  const { inputNodes, inputEdges, removed } = counts;
  const view = result.getAttribute('view');
  const components = new Set(result.mapNodes((_key, { component }) => component)).size;
  const lines = [
    `${count(inputNodes, 'node')} in ${count(components, 'component')}: kept ${inputEdges - removed} of ` +
      `${count(inputEdges, 'edge')}, removed ${removed}`,
  ];
  if (view !== 'reduction') {
    lines.push(`The ${view} has ${count(result.order, 'node')} and ${count(result.size, 'edge')}`);
  }
  return { figures: { view, nodes: result.order, edges: result.size, components, ...counts }, lines };
}
