import type { DirectedGraph } from 'graphology';
import type { Attributes } from 'graphology-types';
import type { Network } from '../../../src/relation/network.js';
import { nodeKey } from '../../graphology/names.js';
import { toGraphology } from '../../graphology/to-graphology.js';
import type { Summary } from '../output.js';

/** The reduction view, with the user's attributes on its nodes. Their `component` and `level` are renamed. */
export function reductionWith(network: Network, attributes: Iterable<[string, Attributes]>): DirectedGraph {
  const graph = toGraphology(network);
  for (const [name, { component, level, ...rest }] of attributes) {
    graph.updateNodeAttributes(nodeKey(name), (own) => ({
      ...own,
      ...rest,
      ...(component !== undefined && { input_component: component }),
      ...(level !== undefined && { input_level: level }),
    }));
  }
  return graph;
}

export function amount(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString('en')} ${number === 1 ? one : many}`;
}

/** The figures and lines that `reconstruct`, `simulate` and `plan` share. `written` is the output. */
export function summarize(network: Network, written: DirectedGraph, known: number): Summary {
  const { stats, partial, openPairs } = network;
  const { queries, allPairs, audited, confidence } = stats;
  const between = network.edges.filter(
    ({ from, to }) => network.componentOf(from) !== network.componentOf(to),
  );
  const figures = {
    view: written.getAttribute('view'),
    nodes: written.order,
    edges: written.size,
    components: network.components.length,
    condensationEdges: between.length,
    width: partial ? null : network.width,
    queries,
    known,
    allPairs,
    certificate: stats.certificate ?? null,
    partial,
    openPairs,
    audited,
    confidence,
    strategy: stats.strategy,
    phases: stats.phases,
  };
  const size = `${amount(written.order, 'node')}, ${amount(written.size, 'edge')}`;
  const lines = [
    partial
      ? `A partial network: ${size} so far, with ${amount(openPairs, 'pair')} still open`
      : `${size}, ${amount(figures.components, 'component')}, width ${network.width.toLocaleString('en')}`,
    costLine(network, known),
    audited > 0
      ? `The audit put ${amount(audited, 'inferred pair')} to the oracle, and it agreed`
      : 'Transitivity was assumed, not checked',
  ];
  if (confidence !== undefined)
    lines.push(`Questions were repeated for a confidence of ${confidence} in the whole`);
  const uncertain = partial ? 0 : network.edges.filter(({ certain }) => !certain).length;
  if (uncertain > 0 && figures.view === 'reduction') {
    lines.push(`${amount(uncertain, 'edge')} at cycles could be wired otherwise (certain = false)`);
  }
  return { figures, lines };
}

function costLine({ stats }: Network, known: number): string {
  const { queries, allPairs, certificate } = stats;
  const share = allPairs > 0 ? ` (${Number(((100 * queries) / allPairs).toPrecision(3))}%)` : '';
  const asked = `${amount(queries, 'query', 'queries')} for ${amount(allPairs, 'pair')}${share}`;
  const given = known > 0 ? `, with ${amount(known, 'answer')} known before` : '';
  const floor =
    certificate === undefined
      ? ''
      : `; the certificate, the floor without prior knowledge, is ${certificate.toLocaleString('en')}`;
  return asked + given + floor;
}
