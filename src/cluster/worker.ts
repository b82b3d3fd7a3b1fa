// A machine that serves the queue. Jobs are computed on threads, so the event loop is free to renew their locks.

import type { Job, Worker } from "bullmq";
import { requireCallbacks, toThreads } from "../batch/options.js";
import { threadsFor } from "../batch/threads.js";
import { WorkerPool } from "../promises/pool.js";
import { toCount, toOptions } from "../runtime/arguments.js";
import { type ClusterOptions, toAddress } from "./address.js";
import { Connection, within } from "./connection.js";
import { toJob } from "./jobs.js";

export interface ClusterWorkerOptions extends ClusterOptions {
  /** How many jobs to run at once. The default is `PRIMEKIT_THREADS`, or else the available parallelism. */
  threads?: number;
  /** Milliseconds of silence after which this worker's jobs go to others; 15000 by default. */
  lockDuration?: number;
}

/** A running worker. */
export interface ClusterWorker {
  /** The server's host and port. */
  readonly address: string;
  readonly threads: number;
  /** How many jobs it has finished. */
  readonly jobsDone: number;
  /** Hands the running jobs back to the queue, and disconnects. */
  close(): Promise<void>;
}

const WORK_MODULE = new URL("./work.js", import.meta.url);
const DEFAULT_LOCK_MS = 15_000;
/** A job that has lost this many workers is taken to be what kills them. */
const MOST_STALLS = 10;
const STOP_POLL_MS = 250;
const RETRY_MS = 500;
const CLOSE_MS = 3000;

class QueueServer implements ClusterWorker {
  jobsDone = 0;
  readonly address: string;
  private readonly pool: WorkerPool;
  private readonly worker: Worker;
  private readonly running = new Set<{ id: string; isAlone: boolean; stop: AbortController }>();
  private readonly timer = setInterval(() => this.dropWithdrawn(), STOP_POLL_MS);
  private isPolling = false;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly connection: Connection,
    readonly threads: number,
    lockDuration: number,
    onNotice?: (message: string) => void,
  ) {
    const { bullmq, address, client } = connection;
    this.address = address.label;
    this.pool = new WorkerPool(threads);
    this.worker = new bullmq.Worker(address.queue, (job, token) => this.serve(job, token), {
      connection: client,
      concurrency: threads,
      lockDuration,
      stalledInterval: Math.ceil(lockDuration / 3),
      maxStalledCount: MOST_STALLS,
      runRetryDelay: RETRY_MS,
    });
    this.worker.on("completed", () => this.jobsDone++);
    this.worker.on("failed", (job, error) => {
      if (error.name !== "AbortError") onNotice?.(`job ${job?.id} failed: ${error.message}`);
    });
    let lastMessage = "";
    this.worker.on("error", (error) => {
      const message = connection.describe(error);
      if (connection.lostAt === undefined && !this.closing && message !== lastMessage) onNotice?.(message);
      lastMessage = message;
    });
  }

  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    clearInterval(this.timer);
    const closed = this.worker.close(this.connection.lostAt !== undefined);
    for (const { stop } of this.running) stop.abort();
    await within(CLOSE_MS, closed).finally(() => this.connection.close());
  }

  private async serve(queued: Job, token: string | undefined): Promise<unknown> {
    const job = toJob(this.connection.caller, queued.data);
    const slot = {
      id: String(queued.id),
      isAlone: job.kind === "chunk" && job.isAlone,
      stop: new AbortController(),
    };
    this.running.add(slot);
    if (this.closing) slot.stop.abort();
    const rivals = [...this.running].filter((other) => other.isAlone).length;
    try {
      const args = [job, threadsFor(slot.isAlone, rivals, this.threads)];
      return await this.pool.run(WORK_MODULE, "workOnJob", args, slot.stop);
    } catch (error) {
      if (!this.closing) throw error;
      await queued.moveToWait(token);
      throw new this.connection.bullmq.WaitingError();
    } finally {
      this.running.delete(slot);
    }
  }

  private async dropWithdrawn(): Promise<void> {
    const { connection } = this;
    const slots = [...this.running];
    if (this.isPolling || slots.length === 0) return;
    this.isPolling = true;
    const flags = await connection.client.mget(slots.map(({ id }) => connection.stopKey(id))).catch(() => []);
    this.isPolling = false;
    for (const [index, slot] of slots.entries()) if (flags[index]) slot.stop.abort();
  }
}

/**
 * Serves the jobs of {@link runBatchOnCluster} and {@link factorOnCluster} until it is closed. It outlasts
 * restarts of Redis.
 *
 * @throws Error with the code `ERR_UNAVAILABLE` if Redis cannot be reached or BullMQ is not installed.
 * @example
 * const worker = await startWorker({ redis: process.env.REDIS_URL });
 * process.once("SIGTERM", () => worker.close());
 */
export async function startWorker(options: ClusterWorkerOptions): Promise<ClusterWorker> {
  const caller = "startWorker";
  const { threads, lockDuration = DEFAULT_LOCK_MS, onNotice, ...rest } = toOptions(caller, options);
  const address = toAddress(caller, rest);
  const count = toThreads(caller, threads);
  const lock = toCount(caller, "lockDuration", lockDuration, 100, 86_400_000);
  requireCallbacks(caller, { onNotice });
  return new QueueServer(await Connection.open(caller, address, onNotice), count, lock, onNotice);
}
