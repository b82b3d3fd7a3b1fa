// What a worker's thread does with a job.

import { workOnChunk } from "../batch/work.js";
import { findFactor, parseInteger, toDecimal } from "../index.js";
import {
  CHUNK_JOB_MS,
  type ChunkJobResult,
  type ClusterJob,
  type CurvesJobResult,
  JOB_VERSION as version,
} from "./jobs.js";

export function workOnJob(job: ClusterJob, threads: number): ChunkJobResult | CurvesJobResult {
  if (job.kind === "chunk") {
    const task = { operation: job.operation, format: "jsonl", timeout: job.timeout } as const;
    const { bytes, milliseconds, metHardEntry } = workOnChunk(
      task,
      job.spans,
      job.isAlone,
      threads,
      CHUNK_JOB_MS,
    );
    return { version, records: new TextDecoder().decode(bytes), milliseconds, metHardEntry };
  }
  const { b1, b2, firstCurve, curves } = job;
  const start = performance.now();
  const found = findFactor(parseInteger(job.n), {
    method: "ecm",
    b1,
    b2,
    firstCurve,
    curves,
    seed: BigInt(job.seed),
    threads,
  });
  return {
    version,
    factor: found === undefined ? null : toDecimal(found),
    milliseconds: performance.now() - start,
  };
}
