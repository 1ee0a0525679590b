import { reduceEdges } from '../graph/reduction.js';
import { type Effects, perturbationOf, signOf } from './effects.js';
import { bestFirst } from './ranking.js';

/** The called effects, sorted into edges and what paths of edges explain. */
export interface Pruned {
  /** The cells that are edges. */
  readonly edges: Uint32Array;
  /** In each cell that a path was followed to, the gene before the target on it. Otherwise -1. */
  readonly via: Int32Array;
}

export interface PruneOptions {
  /** Keep only the transitive reduction. */
  readonly strict?: boolean;
  /** Keep no edge with lower log odds, even if no path explains it. */
  readonly leastLogOdds?: number;
}

/**
 * Keeps the called effects that are more likely direct than not. Any other is dropped only for a path of kept
 * edges that has its sign, so unless `leastLogOdds` is set, the network reaches all that the effects do.
 */
export function prune(
  effects: Effects,
  called: Uint8Array,
  logOdds: Float32Array,
  options: PruneOptions,
): Pruned {
  const { strict = false, leastLogOdds } = options;
  const rows = effects.sources.length;
  const cells = bestFirst(logOdds, (cell) => called[cell] === 1);
  const least = leastLogOdds ?? (strict ? -Infinity : 0);
  const eligible = cells.filter((cell) => logOdds[cell] >= least);
  const search = new PathSearch(effects, called, !strict);
  for (const cell of strict ? reduction(effects, eligible) : eligible) search.addEdge(cell);

  const targets = Array.from({ length: rows }, (): number[] => []);
  for (const cell of cells) targets[cell % rows].push(Math.floor(cell / rows));
  // Sources with few effects lie downstream. An edge added for one of them can serve those above it.
  for (const p of [...targets.keys()].sort((a, b) => targets[a].length - targets[b].length)) {
    search.startFrom(p);
    for (const gene of targets[p]) {
      if (!search.reaches(gene) && leastLogOdds === undefined) search.addEdgeTo(gene);
    }
  }
  return { edges: Uint32Array.from(search.edges.flat()), via: search.via };
}

/** The genes along the path that explains a cell, ends included. Empty if there is none. */
export function explainingPath({ sources }: Effects, { via }: Pruned, cell: number): number[] {
  if (via[cell] < 0) return [];
  const p = cell % sources.length;
  const path = [Math.floor(cell / sources.length)];
  while (path[path.length - 1] !== sources[p]) path.push(via[path[path.length - 1] * sources.length + p]);
  return path.reverse();
}

function reduction({ genes, sources }: Effects, cells: Uint32Array): Uint32Array {
  const from = cells.map((cell) => sources[cell % sources.length]);
  const to = cells.map((cell) => Math.floor(cell / sources.length));
  const { kept } = reduceEdges(genes, from, to);
  return cells.filter((_, e) => kept[e] === 1);
}

/** Follows the edges from one source at a time, breadth first, and through genes that moved before others. */
class PathSearch {
  /** The cells that are edges, by perturbation. */
  readonly edges: number[][];
  readonly via: Int32Array;
  private readonly perturbation: Int32Array;
  /** Which way the path to each gene moves it, or 0 if it is not reached yet. */
  private readonly direction: Int8Array;
  private moved = { genes: [] as number[], next: 0 };
  private unmoved = { genes: [] as number[], next: 0 };
  private p = 0;

  constructor(
    private readonly effects: Effects,
    private readonly called: Uint8Array,
    private readonly signed: boolean,
  ) {
    this.edges = Array.from(effects.sources, () => []);
    this.via = new Int32Array(called.length).fill(-1);
    this.perturbation = perturbationOf(effects);
    this.direction = new Int8Array(effects.genes);
  }

  addEdge(cell: number): void {
    this.edges[cell % this.edges.length].push(cell);
  }

  startFrom(p: number): void {
    const source = this.effects.sources[p];
    this.p = p;
    this.direction.fill(0);
    this.direction[source] = -1;
    this.moved = { genes: [source], next: 0 };
    this.unmoved = { genes: [], next: 0 };
  }

  /** Searches on until the gene is reached, or nothing more can be. */
  reaches(gene: number): boolean {
    while (this.direction[gene] === 0) {
      const queue = this.moved.next < this.moved.genes.length ? this.moved : this.unmoved;
      if (queue.next === queue.genes.length) return false;
      const from = queue.genes[queue.next++];
      for (const edge of this.edges[this.perturbation[from]]) this.follow(from, edge);
    }
    return true;
  }

  addEdgeTo(gene: number): void {
    const edge = gene * this.edges.length + this.p;
    this.addEdge(edge);
    this.follow(this.effects.sources[this.p], edge);
  }

  private follow(from: number, edge: number): void {
    const gene = Math.floor(edge / this.edges.length);
    if (this.direction[gene] !== 0) return;
    const cell = gene * this.edges.length + this.p;
    const direction = this.direction[from] * signOf(this.effects, edge);
    if (this.signed && this.called[cell] && direction * this.effects.change[cell] < 0) return;
    this.direction[gene] = direction;
    this.via[cell] = from;
    if (this.perturbation[gene] >= 0) (this.called[cell] ? this.moved : this.unmoved).genes.push(gene);
  }
}
