// One method on one network, in a process of its own so that its time and memory are its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { BitMatrix } from '../../src/knowledge/bit-matrix.js';
import { reconstructSync } from '../../src/relation/reconstruct.js';
import type { Strategy } from '../../src/relation/strategies.js';
import { FAMILIES, generate, mirrored } from '../support/families.js';
import { type Graph, hide, isExact, readEdgeList } from '../support/networks.js';
import { enhancedTraversal } from './enhanced-traversal.js';

export type Source = { file: string } | { family: keyof typeof FAMILIES; size: number; mirror?: boolean };
export type Method = Strategy | 'enhanced traversal' | 'all pairs';

export interface Measurement {
  nodes: number;
  /** The mean over the shuffles, as are the seconds. */
  queries: number;
  seconds: number;
  megabytes: number;
  certificate?: number;
}

export function measure(source: Source, method: Method, shuffles = 1): Measurement {
  const job = JSON.stringify([source, method, shuffles]);
  const args = ['--import', 'tsx', fileURLToPath(import.meta.url), job];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

function load(source: Source): Graph {
  if ('file' in source) return readEdgeList(source.file);
  const graph = generate(FAMILIES[source.family], source.size);
  return source.mirror ? mirrored(graph) : graph;
}

function allPairs(nodes: number[], oracle: (from: number, to: number) => boolean): number {
  const { words, stride } = new BitMatrix(nodes.length);
  for (let a = 0; a < nodes.length; a++) {
    for (let b = 0; b < nodes.length; b++) {
      if (a !== b && oracle(nodes[a], nodes[b])) words[a * stride + (b >>> 5)] |= 1 << b;
    }
  }
  return nodes.length * (nodes.length - 1);
}

function measureHere(source: Source, method: Method, shuffles: number): Measurement {
  const graph = load(source);
  const result: Measurement = { nodes: graph.size, queries: 0, seconds: 0, megabytes: 0 };
  for (let seed = 1; seed <= shuffles; seed++) {
    const { nodes, oracle } = hide(graph, seed);
    const baseline = { 'all pairs': allPairs, 'enhanced traversal': enhancedTraversal }[method as string];
    const start = performance.now();
    const outcome =
      baseline?.(nodes, oracle) ?? reconstructSync(nodes, oracle, { strategy: method as Strategy });
    result.seconds += (performance.now() - start) / 1000 / shuffles;
    result.queries += (typeof outcome === 'number' ? outcome : outcome.stats.queries) / shuffles;
    if (typeof outcome === 'number') continue;
    if (!isExact(outcome, graph)) throw new Error(`${method} is not exact on ${JSON.stringify(source)}.`);
    result.certificate = outcome.stats.certificate;
  }
  return { ...result, megabytes: process.resourceUsage().maxRSS / 1024 };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [source, method, shuffles] = JSON.parse(process.argv[2]);
  console.log(JSON.stringify(measureHere(source, method, shuffles)));
}
