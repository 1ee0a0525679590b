export function popcount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** A square matrix of bits. Row `r` is `stride` words, from `words[r * stride]` on. */
export class BitMatrix {
  readonly stride: number;
  readonly words: Int32Array;
  /** The number of bits set in each row. */
  readonly counts: Int32Array;

  private readonly lists: number[][];
  /** The row's count when its list was made. */
  private readonly packedAt: Int32Array;

  constructor(readonly size: number) {
    this.stride = (size + 31) >>> 5;
    this.words = new Int32Array(size * this.stride);
    this.counts = new Int32Array(size);
    this.lists = new Array(size).fill([]);
    this.packedAt = new Int32Array(size);
  }

  has(row: number, column: number): boolean {
    return (this.words[row * this.stride + (column >>> 5)] & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    if (this.has(row, column)) return;
    this.words[row * this.stride + (column >>> 5)] |= 1 << column;
    this.counts[row]++;
  }

  /** Sets every bit in the given rows and columns. */
  fill(rows: WordSet, columns: WordSet): void {
    const { words, stride, counts } = this;
    const { places, bits, length } = columns;
    for (let i = 0; i < rows.length; i++) {
      for (let rest = rows.bits[i]; rest !== 0; rest &= rest - 1) {
        const row = (rows.places[i] << 5) + lowestBit(rest);
        const start = row * stride;
        for (let j = 0; j < length; j++) {
          const fresh = bits[j] & ~words[start + places[j]];
          if (fresh === 0) continue;
          words[start + places[j]] |= fresh;
          counts[row] += popcount(fresh);
        }
      }
    }
  }

  /**
   * A sparse row as its non-zero words, each after its place; `undefined` for a row that is not sparse.
   * The list is remembered, which makes a walk along the row cheap until the row changes.
   */
  packed(row: number): readonly number[] | undefined {
    const count = this.counts[row];
    if (count > this.stride) return undefined;
    if (this.packedAt[row] !== count) {
      const list: number[] = [];
      for (let place = 0, at = row * this.stride; place < this.stride; place++, at++) {
        if (this.words[at] !== 0) list.push(place, this.words[at]);
      }
      this.lists[row] = list;
      this.packedAt[row] = count;
    }
    return this.lists[row];
  }

  /** The columns that are set in a row, in rising order. */
  members(row: number): number[] {
    const members: number[] = [];
    for (let place = 0; place < this.stride; place++) {
      for (let rest = this.words[row * this.stride + place]; rest !== 0; rest &= rest - 1) {
        members.push((place << 5) + lowestBit(rest));
      }
    }
    return members;
  }
}

/** A reusable set of nodes, kept as its non-zero words, so that a small set is cheap to walk. */
export class WordSet {
  length = 0;
  readonly places: Int32Array;
  readonly bits: Int32Array;

  constructor(size: number) {
    this.places = new Int32Array((size + 31) >>> 5);
    this.bits = new Int32Array(this.places.length);
  }

  /** Becomes one row less another. */
  difference(matrix: BitMatrix, row: number, less: BitMatrix, lessRow: number): this {
    const { places, bits } = this;
    const { words, stride } = matrix;
    const lessWords = less.words;
    const start = row * stride;
    const lessStart = lessRow * stride;
    let length = 0;
    const packed = matrix.packed(row);
    for (let i = 0, end = packed ? packed.length / 2 : stride; i < end; i++) {
      const place = packed ? packed[2 * i] : i;
      const word = (packed ? packed[2 * i + 1] : words[start + i]) & ~lessWords[lessStart + place];
      if (word === 0) continue;
      places[length] = place;
      bits[length++] = word;
    }
    this.length = length;
    return this;
  }
}
