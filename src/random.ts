import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** The one source of chance: the same seed gives the same draws on every platform. */
export class Random {
  private readonly generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    // Neighbouring seeds would give neighbouring first draws, so the seed's bits are mixed first.
    let mixed = Math.imul(seed ^ 0x5bd1e995, 0x2c1b3c6d) ^ Math.floor(seed / 2 ** 32);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39);
    this.generator = xoroshiro128plus(mixed ^ (mixed >>> 16));
  }

  /** A whole number from 0 to `limit - 1`. */
  below(limit: number): number {
    return uniformInt(this.generator, 0, limit - 1);
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let i = list.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [list[i], list[j]] = [list[j], list[i]];
    }
    return list;
  }
}
