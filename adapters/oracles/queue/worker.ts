import { hostname } from 'node:os';
import type { Job, Worker } from 'bullmq';
import { quote } from '../../formats/report.js';
import type { OutsideOracle } from '../oracle.js';
import { Link, type Question, type QueueAddress } from './link.js';

/**
 * A worker that dies stops renewing its locks, and its questions go to another within about 15 s. The oracle
 * runs in other processes, so a slow answer never holds up a renewal.
 */
const RECOVERY = { lockDuration: 10_000, lockRenewTime: 3000, stalledInterval: 2500, maxStalledCount: 5 };

export interface WorkerOptions {
  concurrency?: number;
  /** Seconds without a question after which the work is over. */
  idleTimeout?: number;
  warn(text: string): void;
}

/** Answers the questions of a queue with an oracle of its own. */
export class QueueWorker {
  readonly link: Link;
  answered = 0;
  failed = 0;
  private worker: Worker<Question> | undefined;
  private readonly active = new Map<Job<Question>, string | undefined>();
  private idleTimer: NodeJS.Timeout | undefined;
  private closing = false;

  constructor(
    address: QueueAddress,
    private readonly oracle: OutsideOracle,
    private readonly options: WorkerOptions,
  ) {
    this.link = new Link(address);
  }

  /** Resolves when it has been idle for long enough, and rejects if Redis is lost. */
  async serve(onReady: () => void): Promise<void> {
    const { bullmq, connection } = await this.link.open();
    const processor = async (job: Job<Question>, token?: string): Promise<boolean> => {
      this.active.set(job, token);
      try {
        return await this.answer(job.data);
      } catch (error) {
        // `close` has put the job back. BullMQ leaves a job alone on this error.
        throw this.closing ? new bullmq.WaitingError() : error;
      } finally {
        this.active.delete(job);
        this.idleTimer?.refresh();
      }
    };
    const { concurrency = 1, idleTimeout } = this.options;
    this.worker = new bullmq.Worker(this.link.name, processor, { connection, concurrency, ...RECOVERY });
    this.worker.on('error', () => {});
    onReady();
    await new Promise<void>((resolve, reject) => {
      this.link.onLost = reject;
      if (idleTimeout === undefined) return;
      this.idleTimer = setTimeout(() => this.active.size === 0 && resolve(), idleTimeout * 1000);
    });
  }

  /** Hands its open questions back at once, so that no other worker has to wait for their locks. */
  close(): Promise<void> {
    this.closing = true;
    clearTimeout(this.idleTimer);
    this.idleTimer = undefined;
    return this.link.close(async () => {
      const open = [...this.active];
      await this.worker?.close(true);
      await Promise.all(open.map(([job, token]) => job.moveToWait(token)));
    });
  }

  /** Only two names are taken from a job, and they reach the oracle as data. */
  private async answer(data: Partial<Question> | null): Promise<boolean> {
    const { from, to } = data ?? {};
    if (typeof from !== 'string' || typeof to !== 'string') throw new Error('the job is not a question.');
    try {
      const reaches = await this.oracle.ask(from, to);
      this.answered++;
      return reaches;
    } catch (error) {
      if (this.closing) throw error;
      const { message } = error as Error;
      this.failed++;
      this.options.warn(`asked whether ${quote(from)} reaches ${quote(to)}, the oracle failed: ${message}`);
      throw new Error(`on ${hostname()}, ${message}`);
    }
  }
}
