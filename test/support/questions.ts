import { range } from '../../src/arrays.js';
import type { Answer } from '../../src/errors.js';
import { FAMILIES, generate } from './families.js';
import { closure, type Edge, type Matrix } from './relations.js';

/** A network of 24 nodes with cycles, branches and long paths. */
export const TRUTH: Matrix = closure(24, [
  ...generate(FAMILIES['scale-free'], 24).edges,
  [9, 2],
  [20, 21],
  [21, 20],
]);
export const NODES = range(TRUTH.length);

/** An oracle that lists what it was asked, with its answers. */
export function recording(truth: Matrix = TRUTH) {
  const asked: Answer<number>[] = [];
  const oracle = (from: number, to: number): boolean => {
    asked.push([from, to, truth[from][to]]);
    return truth[from][to];
  };
  return { asked, oracle };
}

/** Every ordered pair of distinct nodes. */
export const pairsOf = (size: number): Edge[] =>
  range(size).flatMap((a) => range(size).flatMap((b): Edge[] => (a === b ? [] : [[a, b]])));

/** The error that a job ends with, which must be of this kind. */
export async function failure<Kind>(kind: new (...args: never[]) => Kind, job: () => unknown): Promise<Kind> {
  try {
    await job();
  } catch (error) {
    if (error instanceof kind) return error;
    throw error;
  }
  throw new Error(`Expected a ${kind.name}, but the job succeeded.`);
}

/** Whether the answers are a path of yeses, then the "no" between its ends. */
export function isClash<Node>(clash: Answer<Node>[]): boolean {
  const [start, end, reaches] = clash[clash.length - 1];
  const path = clash.slice(0, -1);
  const joined = path.every(([from, , yes], i) => yes && from === (i === 0 ? start : path[i - 1][1]));
  return !reaches && joined && path.at(-1)?.[1] === end;
}
