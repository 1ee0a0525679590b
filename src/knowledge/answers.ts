import { IntList } from '../arrays.js';
import { type Digraph, digraph } from '../graph/digraph.js';
import { BitMatrix } from './bit-matrix.js';

export type Fact = [from: number, to: number, yes: boolean];

/**
 * The answers as they were given, in order. A wide network draws on the order of n² noes, so once a bit
 * matrix is the smaller way to keep them (and the list is large), further noes go there, unordered.
 */
export class Answers {
  private readonly from = new IntList();
  /** The target, complemented for a "no". */
  private readonly to = new IntList();
  private readonly listLimit: number;
  private overflow: BitMatrix | undefined;

  constructor(readonly size: number) {
    this.listLimit = Math.max(2 ** 22, (size * size) / 64);
  }

  add(from: number, to: number, yes: boolean): void {
    if (yes || this.from.length < this.listLimit) {
      this.from.push(from);
      this.to.push(yes ? to : ~to);
    } else {
      this.overflow ??= new BitMatrix(this.size);
      this.overflow.add(from, to);
    }
  }

  visit(visitor: (from: number, to: number, yes: boolean) => void): void {
    for (let i = 0; i < this.from.length; i++) {
      const to = this.to.at(i);
      visitor(this.from.at(i), to < 0 ? ~to : to, to >= 0);
    }
    if (this.overflow === undefined) return;
    for (let from = 0; from < this.size; from++) {
      for (const to of this.overflow.members(from)) visitor(from, to, false);
    }
  }

  /** An edge for each "yes". Once no pair is open, its reachability is the oracle's. */
  yesGraph(): Digraph {
    const sources = new IntList();
    const targets = new IntList();
    for (let i = 0; i < this.from.length; i++) {
      if (this.to.at(i) < 0) continue;
      sources.push(this.from.at(i));
      targets.push(this.to.at(i));
    }
    return digraph(this.size, sources.view(), targets.view());
  }
}
