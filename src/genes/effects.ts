/**
 * What the loss of each of some genes does to every gene. The cell of perturbation `p` and gene `g` is at
 * `g * sources.length + p`, so that all that happens to one gene lies together.
 */
export interface Effects {
  readonly genes: number;
  /** The gene of each perturbation. No gene occurs twice. */
  readonly sources: Int32Array;
  /** The change from the unperturbed level, or NaN where it is unknown. */
  readonly change: Float32Array;
  /** The standard error of each known change. Positive. */
  readonly error: Float32Array;
  /** Whether a change is a log2 ratio, rather than a difference in amount. */
  readonly log2: boolean;
  /** The adjusted p-value of each change, where a test was made elsewhere. */
  readonly adjustedP?: Float32Array;
}

/** Each gene's perturbation, or -1. */
export function perturbationOf({ genes, sources }: Pick<Effects, 'genes' | 'sources'>): Int32Array {
  const of = new Int32Array(genes).fill(-1);
  for (const [p, gene] of sources.entries()) of[gene] = p;
  return of;
}

/** 1 if the source activates the target, which then falls with it, and -1 if it represses it. */
export function signOf(effects: Effects, cell: number): 1 | -1 {
  return effects.change[cell] < 0 ? 1 : -1;
}
