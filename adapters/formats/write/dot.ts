import type { AbstractGraph, Attributes } from 'graphology-types';
import { isPresent, isUndirected, namesByKey, valueText } from './attributes.js';
import { checkNames, DOT_RULE } from './names.js';

/** Graphviz DOT. Uncertain edges are dashed, and inhibiting edges end in a bar. */
export function* writeDot(graph: AbstractGraph): Generator<string> {
  const names = namesByKey(graph);
  checkNames(names.values(), DOT_RULE);
  const ids = new Map([...names].map(([key, name]) => [key, quoted(name)]));
  const undirected = isUndirected(graph);
  // Beside labels, ids that are numbers would not be read back as the names.
  const labelled = graph.someNode((_, { label }) => isPresent(label));

  yield `${undirected ? 'graph' : 'digraph'} {\n`;
  const figures = list(graph.getAttributes());
  if (figures) yield `  graph${figures};\n`;
  for (const { node, attributes } of graph.nodeEntries()) {
    const name = names.get(node) as string;
    const shown = labelled || (attributes.name ?? name) !== name ? (attributes.name ?? name) : undefined;
    // Graphviz would draw `\n` as a line break and `&lt;` as `<`, and it renames a node that starts with `%`.
    const label = attributes.label ?? (/^%|\\|&#?\w+;/.test(name) ? literalLabel(name) : undefined);
    yield `  ${ids.get(node)}${list({ ...attributes, name: shown, label })};\n`;
  }
  for (const { source, target, attributes, undirected: own } of graph.edgeEntries()) {
    const drawn = {
      style: attributes.certain === false ? 'dashed' : undefined,
      arrowhead: attributes.sign === -1 ? 'tee' : undefined,
      dir: own && !undirected ? 'none' : undefined,
    };
    yield `  ${ids.get(source)} ${undirected ? '--' : '->'} ${ids.get(target)}${list({ ...drawn, ...attributes })};\n`;
  }
  yield '}\n';
}

export function literalLabel(name: string): string {
  return name.replaceAll('\\', '\\\\').replaceAll('&', '&amp;');
}

/** A backslash that would swallow the closing quote is doubled. Names with one are refused beforehand. */
function quoted(text: string): string {
  const closed = text.replace(/\\+(?=["\r\n]|$)/g, (run) => (run.length % 2 ? `${run}\\` : run));
  return `"${closed.replaceAll('"', '\\"').replaceAll('\0', '\ufffd')}"`;
}

const BARE_NAME = /^(?!(?:node|edge|graph|digraph|subgraph|strict)$)[a-z_]\w*$/i;

function list(attributes: Attributes): string {
  const pairs: string[] = [];
  for (const [name, value] of Object.entries(attributes)) {
    if (!isPresent(value)) continue;
    const text = valueText(value);
    const bare = typeof value === 'boolean' || (typeof value === 'number' && /^[-\d.]+$/.test(text));
    pairs.push(`${BARE_NAME.test(name) ? name : quoted(name)}=${bare ? text : quoted(text)}`);
  }
  return pairs.length > 0 ? ` [${pairs.join(', ')}]` : '';
}
