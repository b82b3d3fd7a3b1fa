// Reruns the published tables. Each cell is measured in a process of its own, which gives it a cold start and
// lets the plain-GMP column run on the generic tier.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { backend } from "../kernel/index.js";
import { toCount } from "../runtime/arguments.js";
import { openCheckpoint } from "../runtime/checkpoint.js";
import { failure } from "../runtime/errors.js";
import { type JobOptions, MAX_THREADS } from "../runtime/job.js";
import type { Cell, CellMessage, CellRequest } from "./cell.js";
import { TABLE_JOBS, type TableJob, type TableName } from "./jobs.js";
import { describeMachine } from "./machine.js";

export interface TablesOptions extends JobOptions {
  tables: readonly TableName[];
  /** Run every job to its end. */
  full?: boolean;
  /** With `full`, still estimate plain GMP's long jobs, which take many hours. */
  estimatePlain?: boolean;
  /** Keeps the finished cells, so that the same command goes on after an interruption. */
  checkpoint?: string;
}

export interface TableRow extends Pick<TableJob, "table" | "input" | "bits" | "published" | "publishedSage"> {
  ours: Cell;
  plain?: Cell;
}

export interface TablesRun {
  machine: string;
  threads: number;
  rows: TableRow[];
}

type Cells = Record<string, Cell>;

const QUICK_BUDGET_MS = 200;
const FULL_ESTIMATE_BUDGET_MS = 1500;

const isCells = (state: unknown): state is Cells =>
  Object.values(state as Cells).every(
    ({ seconds, result }) => seconds > 0 && typeof (result ?? "") === "string",
  );

async function measure(
  request: CellRequest,
  threads: number,
  signal: AbortSignal | undefined,
  onProgress: JobOptions["onProgress"],
): Promise<Cell> {
  const stage = `${request.input}, ${request.plain ? "plain GMP" : "primekit"}`;
  const settings = request.plain
    ? { PRIMEKIT_CPU: "generic", PRIMEKIT_THREADS: "1" }
    : { PRIMEKIT_THREADS: String(threads) };
  const script = fileURLToPath(new URL("./measure.js", import.meta.url));
  onProgress?.({ stage, done: 0 });
  const child = spawn(process.execPath, [script, JSON.stringify(request)], {
    env: { ...process.env, ...settings },
    stdio: ["ignore", "pipe", "ignore"],
    signal,
  });
  let problem = "its process ended without an answer";
  child.on("error", (error) => {
    problem = error.message;
  });
  for await (const line of createInterface({ input: child.stdout })) {
    const message: CellMessage = JSON.parse(line);
    if ("cell" in message) return message.cell;
    if ("error" in message) problem = message.error;
    else onProgress?.({ ...message.progress, stage });
  }
  if (signal?.aborted) throw failure("ERR_TIMEOUT", "tables", `timed out at ${stage}`);
  throw failure("ERR_CHECK_FAILED", "tables", `${stage}: ${problem}`);
}

export async function runTables(options: TablesOptions): Promise<TablesRun> {
  // The published times are for one core.
  const threads = toCount("tables", "threads", options.threads ?? 1, 1, MAX_THREADS);
  const machine = describeMachine();
  const signal = options.timeout === undefined ? undefined : AbortSignal.timeout(Math.ceil(options.timeout));
  const checkpoint = openCheckpoint("tables", options, { test: "tables", machine, threads }, isCells);
  const cells = checkpoint.resumed ?? {};
  checkpoint.save(cells);

  const cellFor = async (input: string, plain: boolean): Promise<Cell> => {
    const estimateBudget = plain && options.estimatePlain ? FULL_ESTIMATE_BUDGET_MS : undefined;
    const budgetMs = options.full ? estimateBudget : QUICK_BUDGET_MS;
    const key = `${plain ? "plain" : "ours"} ${input}`;
    if (!(key in cells) || (cells[key].result === undefined && budgetMs === undefined)) {
      cells[key] = await measure(
        { input, plain, budgetMs, isQuick: !options.full },
        threads,
        signal,
        options.onProgress,
      );
      checkpoint.save(cells);
    }
    return cells[key];
  };

  const rows: TableRow[] = [];
  for (const { table, input, bits, published, publishedSage, hasPlain } of TABLE_JOBS) {
    if (!options.tables.includes(table)) continue;
    const ours = await cellFor(input, false);
    const plain = hasPlain && backend().name === "native" ? await cellFor(input, true) : undefined;
    rows.push({ table, input, bits, published, publishedSage, ours, plain });
  }
  return { machine, threads, rows };
}
