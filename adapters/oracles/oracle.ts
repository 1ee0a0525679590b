import { quote } from '../formats/report.js';

/** An oracle outside this process. Nothing is started before `start`, and nothing is left after `close`. */
export interface OutsideOracle {
  /** Throws `InputError` if the oracle cannot work at all. */
  start(): Promise<void>;
  /** A rejection's message completes the sentence "the oracle failed: …". */
  ask(from: string, to: string): boolean | Promise<boolean>;
  /** Questions in flight are dropped. Safe at any moment, and more than once. */
  close(): Promise<void>;
}

export interface Limits {
  /** Seconds for one answer. */
  timeout?: number;
}

/** The answer in what a program printed. R puts `[1]` before a value, and JSON puts quotes around a word. */
export function readReply(printed: string): boolean {
  const text = printed.trim();
  const word = text.replace(/^\[1\] /, '').replace(/^"(.*)"$/, '$1');
  if (/^(?:yes|y|true|1)$/i.test(word)) return true;
  if (/^(?:no|n|false|0)$/i.test(word)) return false;
  throw new Error(
    text === ''
      ? 'it printed nothing, where yes or no was expected.'
      : `it printed ${quote(text)}, not yes or no. Anything else belongs on standard error.`,
  );
}

/** Settles as the reply does, or rejects when the time is up. */
export async function inTime<Value>(reply: Promise<Value>, { timeout }: Limits, hint = ''): Promise<Value> {
  if (timeout === undefined) return reply;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const overrun = (): void =>
      reject(new Overrun(`it gave no answer within the timeout of ${timeout} s.${hint}`));
    timer = setTimeout(overrun, timeout * 1000);
  });
  try {
    return await Promise.race([reply, late]);
  } finally {
    clearTimeout(timer);
  }
}

export class Overrun extends Error {}
