import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Turns Ctrl-C, a scheduler's SIGTERM and a closed terminal into an abort, until it is released. */
export class Interrupt {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  /** Later signals change nothing: npx passes on a Ctrl-C that this process has had already. */
  private readonly onSignal = (name: NodeJS.Signals): void => this.controller.abort(name);
  private readonly aborted = new Promise<never>((_, reject) => {
    this.signal.addEventListener('abort', () => reject(new Error('Interrupted.')));
  });

  constructor() {
    this.aborted.catch(() => {});
    for (const name of SIGNALS) process.on(name, this.onSignal);
  }

  /** As a shell reports a death by that signal: 130 for Ctrl-C. */
  get exitCode(): number {
    return 128 + constants.signals[this.signal.reason as NodeJS.Signals];
  }

  /** Stops waiting for a step that knows no signal. */
  during<Value>(step: Promise<Value>): Promise<Value> {
    return Promise.race([step, this.aborted]);
  }

  release(): void {
    for (const name of SIGNALS) process.off(name, this.onSignal);
  }
}
