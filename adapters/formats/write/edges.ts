import type { AbstractGraph } from 'graphology-types';
import { type Cell, formatRow } from '../table/write.js';
import { attributeTypes, namesByKey, ownValue, valueText } from './attributes.js';
import { checkNames, TEXT_RULE } from './names.js';

/** An edge list with a header and a column for each edge attribute. A node with no edges has an empty target. */
export function* writeEdges(graph: AbstractGraph, delimiter: ',' | '\t'): Generator<string> {
  const names = namesByKey(graph);
  checkNames(names.values(), TEXT_RULE);
  const columns = [...attributeTypes(graph.edgeEntries()).keys()];
  if (columns.length > 0 && readsAsMarks(graph, columns[0])) {
    // An empty third column keeps these values from being read back as edges and non-edges.
    columns.unshift('');
  }
  yield formatRow(['source', 'target', ...columns], delimiter);
  for (const { source, target, attributes, undirected } of graph.edgeEntries()) {
    const cells = columns.map((name) => toCell(ownValue(attributes, name)));
    yield formatRow([names.get(source), names.get(target), ...cells], delimiter);
    if (undirected && source !== target)
      yield formatRow([names.get(target), names.get(source), ...cells], delimiter);
  }
  for (const [key, name] of names) {
    if (graph.degree(key) === 0) yield formatRow([name, '', ...columns.map(() => '')], delimiter);
  }
}

function readsAsMarks(graph: AbstractGraph, name: string): boolean {
  const values = graph.mapEdges((_, attributes) => String(ownValue(attributes, name) ?? ''));
  return name !== 'score' && values.includes('0') && values.every((value) => /^(?:[-+]?[01]?)$/.test(value));
}

function toCell(value: unknown): Cell {
  if (value === undefined || typeof value === 'number' || typeof value === 'boolean') return value;
  return valueText(value).replaceAll('\0', '\ufffd');
}
