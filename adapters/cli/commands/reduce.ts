import { extname, resolve } from 'node:path';
import { DirectedGraph } from 'graphology';
import { InputError } from '../../../src/errors.js';
import type { ParsedNetwork } from '../../formats/read/network.js';
import { count } from '../../formats/report.js';
import { nodeName } from '../../graphology/names.js';
import { reduceInPlace } from '../../graphology/reduce.js';
import type { View } from '../../graphology/views.js';
import { defineCommand } from '../command.js';
import { textFlag } from '../flags.js';
import { inputFlags, readNetwork } from '../input.js';
import { type Output, outputFlags, prepareOutput, printSummary } from '../output.js';
import { type Outcome, reduceBareEdges } from '../reduce-bare.js';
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
    const plain = ['view', 'removed', ...Object.keys(inputFlags)].every((name) => flags[name] === undefined);
    const shortcut = plain ? await reduceBareEdges(flags.file, output) : undefined;
    const { figures, remarks } =
      shortcut ??
      (await reduceNetwork(await readNetwork(flags.file, flags), flags.view, output, removedOutput));
    printSummary(flags, { figures, lines: describe(figures), remarks: [remarks] });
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

async function reduceNetwork(
  input: ParsedNetwork,
  view: View | undefined,
  output: Output,
  removedOutput: Output | undefined,
): Promise<Outcome> {
  const { graph } = input;
  const names = graph.mapNodes((key) => nodeName(graph, key));
  output.checkNames(names);
  removedOutput?.checkNames(names);

  const counts = { inputNodes: graph.order, inputEdges: graph.size, removed: 0 };
  const removedEdges = new DirectedGraph();
  const result = reduceInPlace(graph, {
    view,
    onRemoved(edge, attributes, source, target) {
      counts.removed++;
      if (!removedOutput) return;
      for (const key of [source, target]) removedEdges.mergeNode(key, graph.getNodeAttributes(key));
      removedEdges.addEdgeWithKey(edge, source, target, attributes);
    },
  });
  await output.write(result);
  await removedOutput?.write(removedEdges);

  const components = new Set(result.mapNodes((_key, { component }) => component)).size;
  const sizes = { nodes: result.order, edges: result.size, components };
  return { figures: { view: result.getAttribute('view'), ...sizes, ...counts }, remarks: input };
}

function describe({
  view,
  nodes,
  edges,
  components,
  inputNodes,
  inputEdges,
  removed,
}: Outcome['figures']): string[] {
  const lines = [
    `${count(inputNodes, 'node')} in ${count(components, 'component')}: kept ${inputEdges - removed} of ` +
      `${count(inputEdges, 'edge')}, removed ${removed}`,
  ];
  if (view !== 'reduction') lines.push(`The ${view} has ${count(nodes, 'node')} and ${count(edges, 'edge')}`);
  return lines;
}
