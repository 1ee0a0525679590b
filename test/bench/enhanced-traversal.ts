import { Closure } from '../../src/knowledge/closure.js';

/**
 * The baseline from ontology reasoners (Baader, Hollunder, Nebel, Profitlich and Franconi, 1994): insert each
 * node by a search from the top for its ancestors, then from the bottom for its descendants. A placed node
 * is asked about only when all that lie before it said yes. Returns the number of questions.
 */
export function enhancedTraversal(nodes: number[], oracle: (from: number, to: number) => boolean): number {
  const closure = new Closure(nodes.length);
  const placed: number[] = [];
  let queries = 0;
  const settle = (from: number, to: number) => {
    if (closure.get(from, to) !== undefined) return;
    queries++;
    closure.learn(from, to, oracle(from, to));
  };
  const ancestors = closure.backward.yes.counts;
  const descendants = closure.forward.yes.counts;
  for (const node of nodes) {
    for (const other of placed.sort((a, b) => ancestors[a] - ancestors[b])) settle(other, node);
    for (const other of placed.toSorted((a, b) => descendants[a] - descendants[b])) settle(node, other);
    placed.push(node);
  }
  return queries;
}
