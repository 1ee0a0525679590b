import { lowestBit } from '../knowledge/bit-matrix.js';

/** A small poset: for each element, the bit mask of the elements that it dominates. */
export type SmallPoset = readonly number[];

/** Is told one way to add an element: the masks of what dominates it and of what it dominates. */
type Visitor = (above: number, below: number) => void;

function dual(poset: SmallPoset): number[] {
  const above = poset.map(() => 0);
  poset.forEach((below, x) => {
    for (let rest = below; rest !== 0; rest &= rest - 1) above[lowestBit(rest)] |= 1 << x;
  });
  return above;
}

/** The poset with one more element. */
export function extended(poset: SmallPoset, above: number, below: number): number[] {
  const next = poset.map((mask, x) => ((above >>> x) & 1 ? mask | (1 << poset.length) : mask));
  next.push(below);
  return next;
}

/** Calls `visit` for each way to add one element that keeps the width, now at most `width`, within it. */
export function visitExtensions(poset: SmallPoset, width: number, visit: Visitor): void {
  const above = dual(poset);
  const all = (1 << poset.length) - 1;
  // Each antichain generates one down-set and one up-set. An element beside a full antichain is too wide.
  const downSets: number[] = [];
  const overAll: number[] = [];
  const upSets: number[] = [];
  const full: number[] = [];
  const grow = (antichain: number, size: number, free: number, down: number, up: number, over: number) => {
    downSets.push(down);
    overAll.push(over);
    upSets.push(up);
    if (size === width) full.push(antichain);
    for (let rest = free; rest !== 0; rest &= rest - 1) {
      const x = lowestBit(rest);
      const [lower, upper] = [poset[x] | (1 << x), above[x] | (1 << x)];
      grow(antichain | (1 << x), size + 1, rest & ~lower & ~upper, down | lower, up | upper, over & above[x]);
    }
  };
  grow(0, 0, all, 0, 0, all);

  downSets.forEach((down, d) => {
    const unmet = full.filter((antichain) => (antichain & down) === 0);
    for (const up of upSets) {
      if ((up & ~overAll[d]) !== 0) continue;
      let met = 0;
      while (met < unmet.length && (unmet[met] & up) !== 0) met++;
      if (met === unmet.length) visit(up, down);
    }
  });
}

/** The sum of the colours of a set of elements, scrambled. */
function blend(mask: number, colours: readonly number[]): number {
  let sum = 1;
  for (let rest = mask; rest !== 0; rest &= rest - 1) sum = (sum + colours[lowestBit(rest)]) | 0;
  sum = Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
  return sum ^ (sum >>> 13);
}

/**
 * The poset written out with its elements sorted by colour refinement. Equal keys mean isomorphic posets.
 * The converse holds nearly always, and where it fails a count is only made twice.
 */
function shapeKey(poset: SmallPoset): string {
  const above = dual(poset);
  let colours = poset.map(() => 1);
  for (let round = 0; round < 3; round++) {
    const last = colours;
    colours = poset.map(
      (below, x) => (Math.imul(blend(below, last), 0x297a2d39) + blend(above[x], last)) | 0,
    );
  }
  const sorted = poset.map((_, x) => x).sort((x, y) => colours[x] - colours[y]);
  const bit = poset.map((_, x) => 1 << sorted.indexOf(x));
  const codes: number[] = [];
  for (const x of sorted) {
    let mask = 0;
    for (let rest = poset[x]; rest !== 0; rest &= rest - 1) mask |= bit[lowestBit(rest)];
    codes.push(mask & 0xffff);
    if (poset.length > 16) codes.push(mask >>> 16);
  }
  return String.fromCharCode(...codes);
}

/**
 * Counts the labelled posets of `size` elements and width at most `width` that extend a given one. The count
 * depends only on the given poset's shape, so each shape is counted once; but the shapes are still
 * exponentially many. Exact while the count is below 2⁵³.
 */
export function extensionCounter(size: number, width: number): (poset: SmallPoset) => number {
  const counts = new Map<string, number>();
  const count = (poset: SmallPoset): number => {
    if (poset.length === size) return 1;
    const key = shapeKey(poset);
    const known = counts.get(key);
    if (known !== undefined) return known;
    let total = 0;
    const last = poset.length === size - 1;
    visitExtensions(poset, width, (above, below) => {
      total += last ? 1 : count(extended(poset, above, below));
    });
    // A poset turned upside down has as many extensions.
    counts.set(key, total).set(shapeKey(dual(poset)), total);
    return total;
  };
  return count;
}
