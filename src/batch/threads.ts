// Runs chunks on this machine's threads.

import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { backend } from "../kernel/index.js";
import { WorkerPool } from "../promises/pool.js";
import { runJob } from "../runtime/job.js";
import type { Chunk, ChunkResult, Executor, Task } from "./chunk.js";
import { EMPTY_TALLY } from "./records.js";
import { factorWords, isAllWords } from "./word-factors.js";

const WORK_MODULE = new URL("./work.js", import.meta.url);

/** One span of words keeps no more threads busy than this. */
const MOST_THREADS_FOR_SPAN = 4;
/** More spans in a chunk mean that they are short, and not worth a turn of the event loop each. */
const MOST_SPANS_HERE = 8;

/** A hard entry takes its share of all the threads, since easy entries may run out long before it ends. */
export const threadsFor = (isAlone: boolean, rivals: number, threads: number): number =>
  isAlone ? Math.max(1, Math.floor(threads / rivals)) : 1;

/** Starting a thread costs more than a small batch does, so a pool is left for the next batch to take. */
const sparePools = new Map<number, WorkerPool>();

/** Threads that one batch has to itself. */
export class Threads {
  private readonly pool: WorkerPool;
  private readonly stopping = new AbortController();

  constructor(private readonly count: number) {
    this.pool = sparePools.get(count) ?? new WorkerPool(count);
    sparePools.delete(count);
    setMaxListeners(0, this.stopping.signal);
  }

  run(module: URL, name: string, args: unknown[]): Promise<unknown> {
    return this.pool.run(module, name, args, this.stopping);
  }

  /** Aborts what is still running. */
  release(): void {
    this.stopping.abort();
    sparePools.set(this.count, this.pool);
  }
}

export class ThreadExecutor implements Executor {
  private readonly threads: Threads;
  private busyWorkers = 0;

  constructor(
    private readonly task: Task,
    readonly capacity: number,
  ) {
    this.threads = new Threads(capacity);
  }

  async run(chunk: Chunk, rivals: number): Promise<ChunkResult> {
    return (this.startsWithWords(chunk) && (await this.runHere(chunk))) || this.runOnWorker(chunk, rivals);
  }

  private startsWithWords({ spans }: Chunk): boolean {
    return (
      this.task.operation === "factor" &&
      this.capacity <= MOST_THREADS_FOR_SPAN &&
      backend().name === "native" &&
      spans.length <= MOST_SPANS_HERE &&
      isAllWords(spans[0])
    );
  }

  /** Factors the first span. Its words take milliseconds, little more than a worker's messages would. */
  private async runHere({ spans: [{ text, count }] }: Chunk): Promise<ChunkResult | undefined> {
    await setImmediate();
    const start = performance.now();
    const threads = Math.max(1, this.capacity - this.busyWorkers);
    const bytes = runJob("factor", { threads }, () => factorWords(text, this.task.format));
    const milliseconds = performance.now() - start;
    return bytes && { ...EMPTY_TALLY, records: count, bytes, milliseconds, metHardEntry: false };
  }

  private async runOnWorker({ spans, isAlone }: Chunk, rivals: number): Promise<ChunkResult> {
    const args = [this.task, spans, isAlone, threadsFor(isAlone, rivals, this.capacity)];
    this.busyWorkers++;
    try {
      return (await this.threads.run(WORK_MODULE, "workOnChunk", args)) as ChunkResult;
    } finally {
      this.busyWorkers--;
    }
  }

  async close(): Promise<void> {
    this.threads.release();
  }
}
