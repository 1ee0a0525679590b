import { randomUUID } from 'node:crypto';
import type { Queue, QueueEvents } from 'bullmq';
import { inTime, type Limits, type OutsideOracle } from '../oracle.js';
import { Link, type Question, type QueueAddress } from './link.js';

/** Milliseconds between looks at the jobs that are still out. */
const REVIEW_EVERY = 5000;
/** A job is removed once its answer is read. This clears, in seconds, those of a run that was killed. */
const KEEP = { age: 24 * 3600 };

interface Pending {
  /** Whether it was in the queue at the last review. */
  old: boolean;
  added: boolean;
  settle(outcome: boolean | Error): void;
}

/** Hands each question to a `reachgraph worker` as a BullMQ job. */
export class QueueOracle implements OutsideOracle {
  private readonly link: Link;
  private readonly pending = new Map<string, Pending>();
  private queue: Queue<Question> | undefined;
  private events: QueueEvents | undefined;
  private reviews: NodeJS.Timeout | undefined;
  private hadWorkers = true;

  constructor(
    address: QueueAddress,
    private readonly options: Limits & { warn(text: string): void },
  ) {
    this.link = new Link(address);
    this.link.onLost = (failure) => {
      for (const { settle } of this.pending.values()) settle(failure);
    };
  }

  async start(): Promise<void> {
    const { bullmq, connection } = await this.link.open();
    this.queue = new bullmq.Queue<Question>(this.link.name, { connection }).on('error', () => {});
    // From the start of the stream, since a worker can answer before the first read. Old ids match nothing.
    this.events = new bullmq.QueueEvents(this.link.name, { connection, lastEventId: '0' })
      .on('error', () => {})
      .on('completed', ({ jobId, returnvalue }) => this.complete(jobId, returnvalue))
      .on('failed', ({ jobId, failedReason }) => this.pending.get(jobId)?.settle(new Error(failedReason)));
    this.reviews = setInterval(() => this.review().catch(() => {}), REVIEW_EVERY);
  }

  readonly ask = async (from: string, to: string): Promise<boolean> => {
    const { queue, link } = this;
    if (queue === undefined || link.failure) throw link.failure ?? new Error('it is not started.');
    const jobId = randomUUID();
    const reply = new Promise<boolean>((resolve, reject) => {
      const settle = (outcome: boolean | Error): void =>
        outcome instanceof Error ? reject(outcome) : resolve(outcome);
      const pending: Pending = { old: false, added: false, settle };
      this.pending.set(jobId, pending);
      queue.add('reaches', { from, to }, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP }).then(() => {
        pending.added = true;
      }, settle);
    });
    try {
      return await inTime(reply, this.options, ' Is a worker running?');
    } finally {
      this.pending.delete(jobId);
      queue.remove(jobId).catch(() => {});
    }
  };

  /** Takes back the questions that no worker has begun. */
  close(): Promise<void> {
    clearInterval(this.reviews);
    const ids = [...this.pending.keys()];
    for (const { settle } of this.pending.values()) settle(new Error('it was stopped.'));
    return this.link.close(async () => {
      const withdrawn = Promise.all(ids.map((id) => this.queue?.remove(id)));
      await Promise.all([withdrawn.finally(() => this.queue?.close()), this.events?.close()]);
    });
  }

  private complete(jobId: string, value: unknown): void {
    const outcome = typeof value === 'boolean' ? value : new Error('a worker gave neither true nor false.');
    this.pending.get(jobId)?.settle(outcome);
  }

  /** Catches what no event reports: a server that restarted empty, events lost in an outage, no workers. */
  private async review(): Promise<void> {
    const { queue, link } = this;
    if (queue === undefined) return;
    for (const [id, pending] of [...this.pending]) {
      const { old } = pending;
      pending.old = pending.added;
      if (!old) continue;
      const job = await queue.getJob(id);
      if (job === undefined) pending.settle(new Error(`its job has vanished from Redis at ${link.place}.`));
      else if (job.failedReason) pending.settle(new Error(job.failedReason));
      else if (job.finishedOn) this.complete(id, job.returnvalue);
    }
    const hasWorkers = (await queue.getWorkersCount()) > 0;
    if (this.hadWorkers && !hasWorkers) {
      this.options.warn(`no worker is on the queue ${link.name} at ${link.place}. Waiting for one.`);
    }
    this.hadWorkers = hasWorkers;
  }
}
