import type { Question } from '../inquiry/task.js';

/**
 * One of the two questions between the node in hand and another. `2 * other` is side 0, "does it reach the
 * other?"; one more is side 1, "does the other reach it?". Code written over sides serves both directions.
 */
export type Probe = number;

export function question(node: number, probe: Probe): Question {
  return probe & 1 ? { from: probe >>> 1, to: node } : { from: node, to: probe >>> 1 };
}
