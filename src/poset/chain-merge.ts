import { InputError } from '../errors.js';
import { fork, type Task } from '../inquiry/task.js';

/** Whether one element lies strictly above another in a partial order. */
export type Dominates = (x: number, y: number) => Task<boolean>;

/** The most indices (elements × chains) that one ChainMerge may hold. */
const INDEX_LIMIT = 2 ** 28;

/**
 * A partial order on q chains in O(qn) space, with constant-time look-up (section 2 of the paper): for each
 * element and each chain, the place of the highest element of that chain that it dominates.
 *
 * Elements are addressed by slot, their index in `elements`, where the chains stand one after another,
 * each from the top down.
 */
export class ChainMerge {
  readonly elements: Int32Array;
  /** Chain `c` holds the slots from `starts[c]` up to `starts[c + 1]`. */
  readonly starts: Int32Array;
  readonly chainOf: Int32Array;
  private readonly highest: Uint16Array | Uint32Array;
  private slots: Map<number, number> | undefined;

  /** Knows the order within each chain. The indices across chains are for the caller to fill. */
  private constructor(readonly chains: readonly (readonly number[])[]) {
    this.elements = Int32Array.from(chains.flat());
    const size = this.elements.length;
    if (size * chains.length > INDEX_LIMIT) {
      throw new InputError(
        `${size} nodes on ${chains.length} chains are too many for this strategy. Use adaptive.`,
      );
    }
    this.starts = new Int32Array(chains.length + 1);
    this.chainOf = new Int32Array(size);
    this.highest = new (size < 2 ** 16 ? Uint16Array : Uint32Array)(size * chains.length);
    chains.forEach(({ length }, c) => {
      const start = this.starts[c];
      this.starts[c + 1] = start + length;
      this.chainOf.fill(c, start, start + length);
      for (let place = 0; place < length; place++)
        this.highest[(start + place) * chains.length + c] = place + 1;
    });
  }

  /** Builds the structure over chains (each from the top down) of an order that is known. */
  static of(
    chains: readonly (readonly number[])[],
    dominates: (x: number, y: number) => boolean,
  ): ChainMerge {
    return new ChainMerge(chains).index(chains, dominates);
  }

  /**
   * Joins two orders on disjoint elements. What each knows of itself is copied, so only pairs across the
   * two are compared: at most 2wm comparisons for m elements in all and w chains on each side.
   */
  static *join(left: ChainMerge, right: ChainMerge, dominates: Dominates): Task<ChainMerge> {
    const order = new ChainMerge([...left.chains, ...right.chains]);
    const split = left.chains.length;
    order.copy(left, 0);
    order.copy(right, split);
    function* scans(): Generator<Task<void>> {
      for (let l = 0; l < split; l++) {
        for (let r = split; r < order.chains.length; r++) {
          yield order.scan(l, r, dominates);
          yield order.scan(r, l, dominates);
        }
      }
    }
    yield fork(scans());
    return order;
  }

  /** The place in a chain of the highest element that the slot dominates, or the chain's length. */
  highestBelow(slot: number, chain: number): number {
    return this.highest[slot * this.chains.length + chain];
  }

  slotDominates(x: number, y: number): boolean {
    const chain = this.chainOf[y];
    return this.highestBelow(x, chain) <= y - this.starts[chain];
  }

  dominates(x: number, y: number): boolean {
    this.slots ??= new Map(Array.from(this.elements, (element, slot) => [element, slot]));
    return this.slotDominates(this.slots.get(x) as number, this.slots.get(y) as number);
  }

  /** The same order over other chains, given as slots. */
  rechained(chains: readonly (readonly number[])[]): ChainMerge {
    const order = new ChainMerge(chains.map((chain) => chain.map((slot) => this.elements[slot])));
    return order.index(chains, (x, y) => this.slotDominates(x, y));
  }

  /** `chains` are this order's chains, under whatever numbers `dominates` takes. */
  private index(chains: readonly (readonly number[])[], dominates: (x: number, y: number) => boolean): this {
    chains.forEach((chain, c) => {
      chains.forEach((other, o) => {
        if (o === c) return;
        let place = 0;
        for (let i = 0; i < chain.length; i++) {
          while (place < other.length && !dominates(chain[i], other[place])) place++;
          this.highest[(this.starts[c] + i) * chains.length + o] = place;
        }
      });
    });
    return this;
  }

  private copy(part: ChainMerge, firstChain: number): void {
    const width = part.chains.length;
    for (let slot = 0; slot < part.elements.length; slot++) {
      const row = (this.starts[firstChain] + slot) * this.chains.length + firstChain;
      for (let c = 0; c < width; c++) this.highest[row + c] = part.highest[slot * width + c];
    }
  }

  /** Walks down two chains together: a lower element of the first dominates less of the second. */
  private *scan(c: number, o: number, dominates: Dominates): Task<void> {
    const other = this.chains[o];
    let place = 0;
    for (let slot = this.starts[c]; slot < this.starts[c + 1]; slot++) {
      while (place < other.length && !(yield* dominates(this.elements[slot], other[place]))) place++;
      this.highest[slot * this.chains.length + o] = place;
    }
  }
}
