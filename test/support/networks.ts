import { readFileSync } from 'node:fs';
import { range } from '../../src/arrays.js';
import { digraph } from '../../src/graph/digraph.js';
import { reachabilityIndex } from '../../src/graph/reachability.js';
import { Random } from '../../src/random.js';
import type { Network } from '../../src/relation/network.js';
import { dataPath } from './data.js';
import type { Edge } from './relations.js';

export interface Graph {
  size: number;
  edges: Edge[];
}

/** A tab-separated edge list with no header. */
export function readEdgeList(path: string): Graph {
  const ids = new Map<string, number>();
  const id = (name: string) => ids.get(name) ?? ids.set(name, ids.size).size - 1;
  const lines = readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean);
  const edges = lines.map((line) => line.split('\t').slice(0, 2).map(id) as Edge);
  return { size: ids.size, edges };
}

/** Hides a graph behind an oracle. The nodes are its numbers, shuffled. */
export function hide({ size, edges }: Graph, seed = 1) {
  const from = edges.map(([a]) => a);
  const to = edges.map(([, b]) => b);
  return { nodes: new Random(seed).shuffle(range(size)), oracle: reachabilityIndex(digraph(size, from, to)) };
}

/** The rows of reference-counts.tsv. */
export function referenceCounts(): { name: string; counts: Record<string, number> }[] {
  const [header, ...rows] = readFileSync(dataPath('reference-counts.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => ({
    name: row[0],
    counts: Object.fromEntries(header.slice(1).map((column, i) => [column, Number(row[i + 1])])),
  }));
}

export const referenceNetwork = (name: string): Graph => readEdgeList(dataPath('networks', `${name}.tsv`));

/** Two graphs have the same reachability if each has a path for every edge of the other. */
export function isExact(network: Network<number>, graph: Graph): boolean {
  const { oracle } = hide(graph);
  return (
    graph.edges.every(([a, b]) => a === b || network.reaches(a, b)) &&
    network.edges.every(({ from, to }) => oracle(from, to))
  );
}
