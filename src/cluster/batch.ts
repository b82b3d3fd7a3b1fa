// A batch whose chunks are jobs in the queue. A job's id names its batch and its entries, so a submitter that
// starts again finds the jobs of the one that died, and takes their results.

import type { EntryOperation } from "../batch/answers.js";
import type { Chunk, ChunkResult, Executor } from "../batch/chunk.js";
import { type BatchOptions, type BatchSummary, type Plan, toPlan } from "../batch/options.js";
import type { BatchOperation, Block } from "../batch/records.js";
import { runPlan } from "../batch/run.js";
import { countEntries } from "../batch/spans.js";
import { Threads } from "../batch/threads.js";
import { toOptions } from "../runtime/arguments.js";
import { failure } from "../runtime/errors.js";
import { type ClusterOptions, toAddress } from "./address.js";
import { Dispatcher } from "./dispatcher.js";
import { CHUNK_JOB_MS, JOB_VERSION } from "./jobs.js";

export interface ClusterBatchOptions extends BatchOptions, ClusterOptions {}

const CHECKS_MODULE = new URL("./checks.js", import.meta.url);

class ClusterExecutor implements Executor {
  readonly chunkMs = CHUNK_JOB_MS;
  onRoom?: () => void;
  readonly inherited = new Map<number, { count: number; isAlone: boolean }>();
  private readonly checkers: Threads;

  constructor(
    private readonly plan: Plan,
    private readonly dispatcher: Dispatcher,
    private readonly batchId: string,
    jobIds: string[],
  ) {
    this.checkers = new Threads(plan.threads);
    dispatcher.onRoom = () => this.onRoom?.();
    for (const id of jobIds) {
      const [, first, size] = id.split("-");
      this.inherited.set(Number(first), { count: Number(size) || 1, isAlone: size === "alone" });
    }
  }

  get capacity(): number {
    return this.dispatcher.depth;
  }

  async run({ first, spans, isAlone }: Chunk): Promise<ChunkResult> {
    const { caller, task } = this.plan;
    this.inherited.delete(first);
    const count = countEntries(spans);
    const { records, milliseconds, metHardEntry } = await this.dispatcher.submit(
      `${this.batchId}-${first}-${isAlone ? "alone" : count}`,
      {
        version: JOB_VERSION,
        kind: "chunk",
        operation: task.operation as EntryOperation,
        timeout: task.timeout,
        spans: spans.map(({ line, count, text, problem }) => ({ line, count, text, problem })),
        isAlone,
      },
    );
    const args = [caller, task, spans, String(records)];
    const block = (await this.checkers.run(CHECKS_MODULE, "checkRecords", args)) as Block;
    const isStuck = metHardEntry ? isAlone : block.records === 0;
    if (isStuck)
      throw failure("ERR_CHECK_FAILED", caller, `a worker gave no result for line ${spans[0].line}`);
    return { ...block, milliseconds: Number(milliseconds) || 0, metHardEntry };
  }

  async close(isForGood: boolean): Promise<void> {
    this.checkers.release();
    if (isForGood) await this.dispatcher.withdraw(`${this.batchId}-`);
  }
}

/**
 * Like `runBatch` of `primekit/batch`, with the same output, but computed by the workers of a cluster.
 * `threads` is for checking their results. A batch may be started in one way and resumed in the other.
 *
 * @throws Error with the code `ERR_UNAVAILABLE` if Redis cannot be reached or BullMQ is not installed;
 * `ERR_CHECK_FAILED` if a worker gives a wrong result; and as `runBatch` does.
 * @example
 * await runBatchOnCluster("factor", "numbers.txt", { redis: process.env.REDIS_URL, out: "factors.jsonl" });
 */
export async function runBatchOnCluster(
  operation: Exclude<BatchOperation, "gcd">,
  input: string,
  options: ClusterBatchOptions,
): Promise<BatchSummary> {
  const caller = "runBatchOnCluster";
  const address = toAddress(caller, toOptions(caller, options));
  const plan = toPlan(caller, operation, input, options);
  if (plan.task.operation === "gcd") {
    throw failure(
      "ERR_OUT_OF_DOMAIN",
      caller,
      "gcd needs the whole input in one place; run it without Redis",
    );
  }
  const dispatcher = await Dispatcher.open(caller, address, plan.onNotice);
  try {
    return await runPlan(
      plan,
      async (id) => new ClusterExecutor(plan, dispatcher, id, await dispatcher.list(`${id}-`)),
    );
  } finally {
    await dispatcher.close();
  }
}
