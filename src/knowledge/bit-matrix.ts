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

  private readonly everyPlace: Uint16Array;
  private readonly lists: Uint16Array[];
  /** The row's count when its list was made. */
  private readonly listedAt: Int32Array;

  constructor(readonly size: number) {
    this.stride = (size + 31) >>> 5;
    this.words = new Int32Array(size * this.stride);
    this.counts = new Int32Array(size);
    this.everyPlace = new Uint16Array(this.stride).map((_, place) => place);
    this.lists = new Array(size).fill(this.everyPlace);
    this.listedAt = new Int32Array(size);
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
   * The places of the words in a row that can be non-zero: all of them, unless the row is sparse. Then they
   * are remembered, which makes a walk along the row cheap until it changes.
   */
  occupied(row: number): Uint16Array {
    const count = this.counts[row];
    if (count > this.stride) return this.everyPlace;
    if (this.listedAt[row] !== count) {
      const start = row * this.stride;
      const places: number[] = [];
      for (let place = 0; place < this.stride; place++)
        if (this.words[start + place] !== 0) places.push(place);
      this.lists[row] = new Uint16Array(places);
      this.listedAt[row] = count;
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
    const occupied = matrix.occupied(row);
    for (let i = 0; i < occupied.length; i++) {
      const place = occupied[i];
      const word = words[start + place] & ~lessWords[lessStart + place];
      if (word === 0) continue;
      places[length] = place;
      bits[length++] = word;
    }
    this.length = length;
    return this;
  }
}
