import type { Task } from '../../inquiry/task.js';
import { BitMatrix } from '../../knowledge/bit-matrix.js';
import { peelMatrix } from '../../poset/peeling.js';
import { question } from '../probe.js';
import { type Board, isIn } from './board.js';

/**
 * Bounds what bad forecasts can cost. A node's place is proved by four antichains (the nearest yeses and
 * the farthest noes, up and down), so by at most 4w answers. A node that has had those and 2·log₂ n more
 * is finished as Poset-BinInsertionSort would: by bisecting each of w chains, up and down.
 */
export class Guard {
  private readonly spent: Int32Array;
  private readonly slack: number;
  /** A minimum chain decomposition of the first `covered` placed nodes, each chain from the top down. */
  private chains: number[][] = [];
  private covered = 0;

  constructor(private readonly board: Board) {
    this.spent = new Int32Array(board.closure.size);
    this.slack = 2 * Math.ceil(Math.log2(board.closure.size + 1));
  }

  charge(node: number): void {
    this.spent[node]++;
  }

  /** The width only grows, so the chains need to be found again only when the old ones say yes. */
  isOverdrawn(node: number): boolean {
    if (this.spent[node] < 4 * this.chains.length + this.slack) return false;
    if (this.covered < this.board.nodes.length) this.findChains();
    return this.spent[node] >= 4 * this.chains.length + this.slack;
  }

  /** Settles the node against the nodes that are placed now. */
  *bisect(node: number): Task<void> {
    for (const chain of this.chains) {
      for (let side = 0; side < 2; side++) {
        for (let low = 0, high = chain.length; low < high; ) {
          const middle = (low + high) >>> 1;
          const yes = yield question(node, 2 * chain[middle] + side);
          if (yes === (side === 0)) high = middle;
          else low = middle + 1;
        }
      }
    }
  }

  private findChains(): void {
    const { nodes, leaders, closure } = this.board;
    const elements = nodes.filter((node) => isIn(leaders, node));
    const slots = new Int32Array(closure.size).fill(-1);
    for (const [slot, node] of elements.entries()) slots[node] = slot;
    const above = new BitMatrix(elements.length);
    for (const [slot, node] of elements.entries()) {
      for (const upper of closure.backward.yes.members(node)) {
        if (upper !== node && slots[upper] >= 0) above.add(slot, slots[upper]);
      }
    }
    const start = this.chains.map((chain) => chain.map((node) => slots[node]));
    for (let slot = start.flat().length; slot < elements.length; slot++) start.push([slot]);
    this.chains = peelMatrix(elements.length, start, above).chains.map((chain) =>
      chain.map((slot) => elements[slot]),
    );
    this.covered = nodes.length;
  }
}
