import assert from 'node:assert/strict';
import type { Network } from '../../src/relation/network.js';
import { closure, type Edge, type Matrix } from './relations.js';

/** Checks all that a network promises against the true relation on the nodes 0..n-1. */
export function checkNetwork(network: Network<number>, truth: Matrix, selfLoops = false): void {
  const nodes = truth.map((_, i) => i);
  const sorted = (list: number[]) => [...list].sort((a, b) => a - b);
  const mutual = (a: number, b: number) => a === b || (truth[a][b] && truth[b][a]);
  const onCycle = (a: number) => nodes.some((b) => b !== a && mutual(a, b));
  const expected = nodes.map((a) => nodes.map((b) => (a === b && !selfLoops ? onCycle(a) : truth[a][b])));

  assert.equal(network.partial, false);
  assert.deepEqual(
    nodes.map((a) => nodes.map((b) => network.reaches(a, b))),
    expected,
  );
  const edges = network.edges.map(({ from, to }): Edge => [from, to]);
  assert.deepEqual(closure(nodes.length, edges), expected);
  for (const { from, to, certain } of network.edges) {
    assert.equal(certain, !onCycle(from) && !onCycle(to));
    const between = (via: number) =>
      !mutual(via, from) && !mutual(via, to) && truth[from][via] && truth[via][to];
    assert.ok(!nodes.some(between), 'an edge is a shortcut');
  }

  assert.deepEqual(sorted(network.components.flat()), nodes);
  for (const a of nodes) {
    const below = nodes.filter((b) => truth[a][b] && !mutual(a, b));
    assert.ok(network.components[network.componentOf(a)].includes(a));
    for (const b of nodes) assert.equal(network.componentOf(a) === network.componentOf(b), mutual(a, b));
    for (const b of below) assert.ok(network.componentOf(a) < network.componentOf(b));
    assert.equal(network.levelOf(a), Math.max(0, ...below.map((b) => network.levelOf(b) + 1)));
    assert.deepEqual(
      sorted(network.descendants(a)),
      nodes.filter((b) => b !== a && truth[a][b]),
    );
    assert.deepEqual(
      sorted(network.ancestors(a)),
      nodes.filter((b) => b !== a && truth[b][a]),
    );
  }

  // An antichain and a chain cover of the same size prove each other optimal.
  assert.equal(new Set(network.antichain).size, network.width);
  assert.equal(network.chains.length, network.width);
  assert.deepEqual(sorted(network.chains.flat()), nodes);
  for (const a of network.antichain) for (const b of network.antichain) assert.ok(a === b || !truth[a][b]);
  for (const chain of network.chains) assert.ok(chain.slice(1).every((b, i) => truth[chain[i]][b]));
}

/** What answers imply for a pair of distinct nodes, from the definition. */
export function implied(size: number, answers: [number, number, boolean][], from: number, to: number) {
  const yeses = answers.filter(([, , yes]) => yes).map(([a, b]): Edge => [a, b]);
  if (closure(size, yeses)[from][to]) return true;
  const supposed = closure(size, [...yeses, [from, to]]);
  return answers.some(([a, b, yes]) => !yes && supposed[a][b]) ? false : undefined;
}

/** An oracle that fails if it is asked what earlier answers state or imply. */
export function strictOracle(truth: Matrix, known: [number, number, boolean][] = []) {
  const answers = [...known];
  return (from: number, to: number): boolean => {
    if (from !== to)
      assert.equal(implied(truth.length, answers, from, to), undefined, `${from}→${to} is implied`);
    answers.push([from, to, truth[from][to]]);
    return truth[from][to];
  };
}
