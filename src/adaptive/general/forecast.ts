import { lowestBit } from '../../knowledge/bit-matrix.js';
import type { Probe } from '../probe.js';
import type { Board } from './board.js';
import type { LookAlikes, Panel } from './look-alikes.js';

/** A question that splits the look-alikes this evenly ends the search for a better one. */
const GOOD_SPLIT = 0.47;
/** The vote of a look-alike on whether the node is related to that very look-alike. */
const OWN_VOTE = 0.7;
/** Breaks ties towards the question whose expected answer implies the others. */
const NUDGE = 0.001;

export interface Guess {
  readonly probe: Probe;
  /** The likelier answer. */
  readonly yes: boolean;
  /** The chance of the other answer, up to ½. */
  readonly doubt: number;
}

export interface Forecast {
  /** The open questions about placed nodes to which some look-alike says yes. */
  readonly guesses: Guess[];
  /** The largest doubt that comes from look-alikes which differ, leaving out their votes on themselves. */
  readonly split: number;
}

const votes = new Float64Array(32);

/** Adds up in `votes` the panel's yeses for the open nodes of one word, and returns those that got any. */
function poll(
  words: Int32Array,
  stride: number,
  word: number,
  open: number,
  { nodes, weights }: Panel,
): number {
  let backed = 0;
  for (let i = 0; i < nodes.length; i++) {
    const voter = nodes[i];
    const bits = words[voter * stride + word] & open;
    backed |= bits;
    for (let rest = voter >>> 5 === word ? bits & ~(1 << voter) : bits; rest !== 0; rest &= rest - 1) {
      votes[lowestBit(rest)] += weights[i];
    }
  }
  return backed;
}

/** Lets the look-alikes vote on a node's open questions. */
export function forecast(board: Board, node: number, lookAlikes: LookAlikes): Forecast {
  const { stride, sides, leaders, closure } = board;
  const panel = lookAlikes.panel();
  const guesses: Guess[] = [];
  let split = 0;
  for (let word = 0; word < stride && split < GOOD_SPLIT; word++) {
    for (let side = 0; side < 2; side++) {
      const open = leaders[word] & board.openWord(node, side, word);
      if (open === 0) continue;
      const alike = lookAlikes.best[word] & open;
      const backed = alike | poll(sides[side].yes.words, stride, word, open, panel);
      for (let rest = backed; rest !== 0; rest &= rest - 1) {
        const bit = lowestBit(rest);
        const other = 32 * word + bit;
        const share = votes[bit];
        votes[bit] = 0;
        split = Math.max(split, Math.min(share, 1 - share));
        const own = alike & (1 << bit) ? OWN_VOTE * panel.unit : 0;
        const extent = sides[1 - side].yes.counts[other] - 0.1 * sides[side].yes.counts[other];
        const chance = 0.99 * (share + own) + (NUDGE * extent) / closure.size;
        guesses.push({ probe: 2 * other + side, yes: chance > 0.5, doubt: Math.min(chance, 1 - chance) });
      }
    }
  }
  return { guesses, split };
}
