import { Random } from '../../src/random.js';

type Reaches = (from: string, to: string) => boolean;

const DRAWS = 2 ** 30;

/** Flips each answer with the given chance, independently. */
export function withNoise(reaches: Reaches, errorRate: number, seed: number): Reaches {
  if (errorRate === 0) return reaches;
  const random = new Random(seed);
  return (from, to) => reaches(from, to) !== random.below(DRAWS) < errorRate * DRAWS;
}

/** An oracle of fixed delay, without the wait: the questions that are out together are answered together. */
export class Rounds {
  count = 0;
  private flying = 0;

  constructor(private readonly reaches: Reaches) {}

  readonly ask = (from: string, to: string): Promise<boolean> => {
    if (this.flying++ === 0) this.count++;
    return Promise.resolve().then(() => {
      this.flying--;
      return this.reaches(from, to);
    });
  };
}
