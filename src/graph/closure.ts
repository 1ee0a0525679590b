import { condense, memberCount } from './condensation.js';
import { type Digraph, successors } from './digraph.js';

/**
 * The transitive closure, each row in ascending order. A node is in its own row only if it lies on a cycle
 * or has a self-loop. Gives `undefined`, and early, if the closure has more than `maxEdges` edges.
 */
export function transitiveClosure(graph: Digraph, maxEdges: number): Digraph | undefined {
  const condensation = condense(graph);
  const { count, of, dag, members, cyclic } = condensation;
  const seenFrom = new Int32Array(count).fill(-1);
  const rows: Int32Array[] = [];
  let total = 0;
  for (let c = 0; c < count; c++) {
    const reached = [c];
    const row: number[] = [];
    for (const d of reached) {
      if (d !== c || cyclic[c]) for (const v of successors(members, d)) row.push(v);
      for (let e = dag.starts[d]; e < dag.starts[d + 1]; e++) {
        const next = dag.targets[e];
        if (seenFrom[next] !== c) reached.push(next);
        seenFrom[next] = c;
      }
    }
    total += row.length * memberCount(condensation, c);
    if (total > maxEdges) return undefined;
    rows.push(Int32Array.from(row).sort());
  }

  const starts = new Int32Array(graph.size + 1);
  const targets = new Int32Array(total);
  for (let v = 0; v < graph.size; v++) {
    targets.set(rows[of[v]], starts[v]);
    starts[v + 1] = starts[v] + rows[of[v]].length;
  }
  return { size: graph.size, starts, targets };
}
