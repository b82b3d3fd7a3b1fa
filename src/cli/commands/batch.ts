import type { Command } from "commander";
import { type BatchOptions, type BatchProgress, type BatchSummary, runBatch } from "../../batch/index.js";
import { type BatchFormat, type BatchOperation, FORMATS, OPERATIONS } from "../../batch/records.js";
import { isPrimekitError } from "../../runtime/errors.js";
import { release } from "../../runtime/release.js";
import { interruption } from "../batch/signals.js";
import { Option } from "../commander.js";
import { addLongCommand, type JobFlags } from "../options.js";
import { fail, warn, write } from "../output.js";
import { formatDuration, progressBar } from "../progress.js";

interface BatchFlags extends JobFlags {
  out?: string;
  format?: BatchFormat;
  column?: string;
  redis?: string;
  queue?: string;
}

const EXAMPLES = [
  "batch factor numbers.txt --out factors.jsonl --timeout 5m",
  "batch isprime export.csv --column candidate --format csv",
  "batch gcd moduli.txt.gz --out shared.csv",
  "batch prove primes.txt --out proofs.jsonl --redis redis://queue.example.com",
];

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const formatRate = (perSecond: number): string =>
  `${perSecond < 10 ? perSecond.toPrecision(2) : Math.round(perSecond)}/s`;

function showProgress(): (progress: BatchProgress) => void {
  const show = progressBar();
  return ({ perSecond, ...progress }) => {
    if (perSecond === undefined) return show(progress);
    const stage = `${counted(progress.done, "record")}, ${formatRate(perSecond)}`;
    show(progress.total === undefined ? { stage, done: 0 } : { ...progress, stage });
  };
}

function summarize({ records, errors, timeouts, resumed, seconds }: BatchSummary): string {
  const outcomes = `${records - errors - timeouts} ok, ${counted(errors, "error")}, ${timeouts} timed out`;
  if (resumed > 0 && resumed === records)
    return `${counted(records, "record")}, already complete: ${outcomes}`;
  const earlier = resumed > 0 ? `; ${resumed} from an earlier run` : "";
  const time = seconds < 10 ? `${seconds.toFixed(2)}s` : formatDuration(1000 * seconds);
  return `${counted(records, "record")} in ${time} (${formatRate((records - resumed) / seconds)}${earlier}): ${outcomes}`;
}

function writeAndRelease(bytes: Uint8Array): void {
  write(bytes);
  release(bytes);
}

async function run(
  operation: BatchOperation,
  file: string,
  flags: BatchFlags,
  signal: AbortSignal,
): Promise<BatchSummary> {
  const { threads, timeout, column, redis, queue } = flags;
  const options: BatchOptions = {
    out: flags.out === undefined || flags.out === "-" ? writeAndRelease : flags.out,
    format: flags.json ? "jsonl" : flags.format,
    threads,
    timeout,
    column,
    signal,
    onProgress: showProgress(),
    onNotice: warn,
  };
  if (redis === undefined) return runBatch(operation, file, options);
  const { runBatchOnCluster } = await import("../../cluster/index.js");
  return runBatchOnCluster(operation as Exclude<BatchOperation, "gcd">, file, { ...options, redis, queue });
}

export function register(program: Command): void {
  addLongCommand(program, "batch", "run one operation on every number of a file, resumably", EXAMPLES)
    .argument("<operation>", OPERATIONS.join(", "))
    .argument("<file>", "a list, CSV, TSV, JSON or JSON Lines, perhaps gzipped; - is standard input")
    .option("--out <file>", "write to this file; the same command resumes it")
    .addOption(
      new Option("--format <format>", "by default from the name of --out, or else text")
        .choices(FORMATS)
        .conflicts("json"),
    )
    .option("--column <column>", "the column or JSON member to read: a name, or a position from 1")
    .option("--redis <url>", "send the work to the workers of this Redis server")
    .option("--queue <name>", "the queue on that server (default: primekit)")
    .addHelpText(
      "after",
      "\n--timeout is for each number. The exit status is 1 after a bad line, and 2 after only timeouts.",
    )
    .action(async (operation: BatchOperation, file: string, flags: BatchFlags) => {
      if (flags.queue !== undefined && flags.redis === undefined) return fail("batch: --queue needs --redis");
      const signal = interruption();
      try {
        const summary = await run(operation, file, flags, signal);
        warn(summarize(summary));
        process.exitCode = summary.errors > 0 ? 1 : summary.timeouts > 0 ? 2 : 0;
      } catch (error) {
        if (!isPrimekitError(error)) throw error;
        if (!signal.aborted) return fail(error.message.replace(/^runBatch\w*/, "batch"));
        warn(flags.out === undefined ? "interrupted" : "interrupted; the same command resumes");
        process.exitCode = signal.reason;
      }
    });
}
