import { DirectedGraph } from 'graphology';
import { InputError } from '../../src/errors.js';
import type { Analysis } from '../../src/genes/analysis.js';
import { type Effects, perturbationOf, signOf } from '../../src/genes/effects.js';
import { scoreOf } from '../../src/genes/ranking.js';
import { heights, memberCount } from '../../src/graph/condensation.js';
import { successors } from '../../src/graph/digraph.js';
import { reduceEdges } from '../../src/graph/reduction.js';
import { mergeNamedNode } from '../graphology/names.js';

/** graphology takes some 500 bytes for an edge with these attributes. */
const MAX_EDGES = 2_000_000;

/** To the six digits that single precision holds. */
export const rounded = (value: number): number => Number(value.toPrecision(6));

/** The kept edges as a graph, best first. */
export function geneGraph(names: readonly string[], effects: Effects, { edges, logOdds }: Analysis) {
  if (edges.length > MAX_EDGES) {
    throw new InputError(
      `The network has ${edges.length} edges, over the limit of ${MAX_EDGES}. Check that the samples are ` +
        'normalised, or raise a threshold such as minEffect (--min-effect).',
    );
  }
  const { sources, change, error } = effects;
  const cells = edges.toSorted((a, b) => logOdds[b] - logOdds[a] || a - b);
  const from = cells.map((cell) => sources[cell % sources.length]);
  const to = cells.map((cell) => Math.floor(cell / sources.length));
  const { kept, condensation } = reduceEdges(names.length, from, to);
  const { of, dag, members, count } = condensation;
  const height = heights(dag);
  const perturbation = perturbationOf(effects);
  const alone = (gene: number): boolean => memberCount(condensation, of[gene]) === 1;

  const graph = new DirectedGraph();
  const keys = names.map((name, g) =>
    mergeNamedNode(graph, name, { perturbed: perturbation[g] >= 0, component: of[g], level: height[of[g]] }),
  );
  for (const [e, cell] of cells.entries()) {
    const sign = signOf(effects, cell);
    graph.addEdgeWithKey(`e${e}`, keys[from[e]], keys[to[e]], {
      interaction: sign > 0 ? 'activates' : 'inhibits',
      sign,
      score: scoreOf(logOdds[cell]),
      effect: rounded(change[cell]),
      z: rounded(change[cell] / error[cell]),
      feedForward: kept[e] === 0,
      certain: kept[e] === 1 && alone(from[e]) && alone(to[e]),
    });
  }
  const loops = Array.from({ length: count }, (_, c) => Array.from(successors(members, c), (g) => names[g]));
  return {
    graph,
    loops: loops.filter((genes) => genes.length > 1),
    feedForward: kept.reduce((sum, one) => sum + 1 - one, 0),
  };
}
