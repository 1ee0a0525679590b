import type { AbstractGraph } from 'graphology-types';
import { InputError } from '../../src/errors.js';
import { digraph } from '../../src/graph/digraph.js';
import { reachabilityIndex } from '../../src/graph/reachability.js';
import { nodeName } from './names.js';
import { numbered } from './numbered.js';

/**
 * An oracle that answers, in constant time, whether the graph has a path from one named node to another.
 * Undirected edges lead both ways. A node reaches itself only by a cycle or a self-loop. The graph is
 * indexed at once, so later changes to it are not seen.
 */
export function graphOracle(graph: AbstractGraph): (from: string, to: string) => boolean {
  const { keys, from, to } = numbered(graph);
  const reaches = reachabilityIndex(digraph(keys.length, from, to));
  const ids = new Map(keys.map((key, v) => [key, v]));
  for (const [v, key] of keys.entries()) ids.set(nodeName(graph, key), v);

  const id = (name: string): number => {
    // graphology turns the keys that it is given into strings, so its users may ask by number.
    const v = ids.get(String(name));
    if (v === undefined) throw new InputError(`The graph has no node named ${JSON.stringify(name)}.`);
    return v;
  };
  return (source, target) => reaches(id(source), id(target));
}
