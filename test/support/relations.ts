import fc from 'fast-check';

export type Edge = [number, number];
export type Matrix = boolean[][];

/** Reachability by paths of one edge or more, by Warshall's algorithm. */
export function closure(size: number, edges: Edge[]): Matrix {
  const reach = Array.from({ length: size }, () => new Array<boolean>(size).fill(false));
  for (const [a, b] of edges) reach[a][b] = true;
  for (let via = 0; via < size; via++) {
    for (let a = 0; a < size; a++) {
      if (reach[a][via]) for (let b = 0; b < size; b++) reach[a][b] ||= reach[via][b];
    }
  }
  return reach;
}

/** Random directed graphs, cycles and self-loops included. */
export function smallGraphs(maxSize: number) {
  return fc.integer({ min: 1, max: maxSize }).chain((size) => {
    const node = fc.nat(size - 1);
    const edges = fc.array(fc.tuple(node, node), { maxLength: 2 * size, size: 'max' });
    return fc.record({ size: fc.constant(size), edges });
  });
}

function* relations(size: number, loops: boolean): Generator<Matrix> {
  const range = Array.from({ length: size }, (_, i) => i);
  const pairs = range.flatMap((a) => range.filter((b) => loops || a !== b).map((b) => [a, b]));
  for (let mask = 0; mask < 2 ** pairs.length; mask++) {
    const rows = new Array<number>(size).fill(0);
    pairs.forEach(([a, b], bit) => {
      rows[a] |= ((mask >> bit) & 1) << b;
    });
    const transitive = rows.every((row) => range.every((b) => !((row >> b) & 1) || (rows[b] & ~row) === 0));
    if (transitive) yield rows.map((row) => range.map((b) => ((row >> b) & 1) === 1));
  }
}

/** Every transitive relation on this many labelled nodes, self-loops included. */
export const transitiveRelations = (size: number): Matrix[] => [...relations(size, true)];

/** Every strict partial order on this many labelled nodes. */
export const posets = (size: number): Matrix[] => [...relations(size, false)];
