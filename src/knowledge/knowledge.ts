/** What the answers so far say about whether one node reaches another. */
export interface Knowledge {
  /** `undefined` while the pair is open. Every node reaches itself here; self-loops are kept apart. */
  get(from: number, to: number): boolean | undefined;
  /** Takes an answer that does not contradict `get`. A "no" for a node and itself says it is on no cycle. */
  learn(from: number, to: number, yes: boolean): void;
}

/** Up to this many nodes inference is complete, at n²/2 bytes. Past it, only repeats are avoided. */
export const FULL_INFERENCE_LIMIT = 30_000;
