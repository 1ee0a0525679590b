import type { AbstractGraph } from 'graphology-types';
import { valueText } from './attributes.js';

/** What `Graph.from` takes, one node or edge a line. Edge keys that graphology made up vary, so are left out. */
export function* writeJson(graph: AbstractGraph): Generator<string> {
  const { type, multi, allowSelfLoops } = graph;
  yield `{\n  "options": ${valueText({ type, multi, allowSelfLoops })},\n`;
  yield `  "attributes": ${valueText(graph.getAttributes())},\n  "nodes": [`;
  let separator = '';
  for (const { node, attributes } of graph.nodeEntries()) {
    yield `${separator}\n    ${valueText({ key: node, attributes })}`;
    separator = ',';
  }
  yield '\n  ],\n  "edges": [';
  separator = '';
  for (const { edge, source, target, attributes, undirected } of graph.edgeEntries()) {
    const key = edge.startsWith('geid_') ? undefined : edge;
    yield `${separator}\n    ${valueText({ key, source, target, attributes, undirected: undirected || undefined })}`;
    separator = ',';
  }
  yield '\n  ]\n}\n';
}
