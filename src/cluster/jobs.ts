// The jobs in the queue and their results, as JSON. They outlive the process that wrote them.

import type { EntryOperation } from "../batch/answers.js";
import { OPERATIONS } from "../batch/records.js";
import { countLineEnds, type Span } from "../input/files/lines.js";
import { failure } from "../runtime/errors.js";

export const JOB_VERSION = 1;

/** A job costs its submitter, its worker and Redis some 20 ms between them, so a chunk is sized to take this long. */
export const CHUNK_JOB_MS = 1000;

/** Some entries of a batch. */
export interface ChunkJob {
  version: number;
  kind: "chunk";
  operation: EntryOperation;
  timeout?: number;
  spans: Span[];
  isAlone: boolean;
}

export interface ChunkJobResult {
  version: number;
  /** JSON Lines, for the first entries of the chunk. */
  records: string;
  milliseconds: number;
  metHardEntry: boolean;
}

/** A range of ECM curves. `n` and `seed` are in decimal. */
export interface CurvesJob {
  version: number;
  kind: "curves";
  n: string;
  b1: number;
  b2: number;
  seed: string;
  firstCurve: number;
  curves: number;
}

export interface CurvesJobResult {
  version: number;
  factor: string | null;
  milliseconds: number;
}

export type ClusterJob = ChunkJob | CurvesJob;
export type ResultOf<Job extends ClusterJob> = Job extends ChunkJob ? ChunkJobResult : CurvesJobResult;

export const isDecimal = (value: unknown): value is string =>
  typeof value === "string" && /^\d+$/.test(value);

const isSpan = (span: Partial<Span> | null): boolean =>
  Number.isSafeInteger(span?.line) &&
  typeof span?.text === "string" &&
  span.count === countLineEnds(span.text) + 1;

function isSound(job: ClusterJob): boolean {
  if (job.kind === "curves") {
    return (
      isDecimal(job.n) &&
      isDecimal(job.seed) &&
      [job.b1, job.b2, job.firstCurve, job.curves].every(Number.isSafeInteger)
    );
  }
  const isOperation = OPERATIONS.includes(job.operation) && String(job.operation) !== "gcd";
  return job.kind === "chunk" && isOperation && Array.isArray(job.spans) && job.spans.every(isSpan);
}

export function requireVersion(caller: string, what: string, value: unknown): void {
  const version = (value as { version?: unknown } | null | undefined)?.version;
  if (version === JOB_VERSION) return;
  const message = `${what} has format version ${version}, and this release reads version ${JOB_VERSION}; run the same release on every machine`;
  throw failure("ERR_CHECKPOINT_VERSION", caller, message);
}

export function toJob(caller: string, data: unknown): ClusterJob {
  requireVersion(caller, "the job", data);
  if (!isSound(data as ClusterJob)) throw failure("ERR_INVALID_SYNTAX", caller, "the job is malformed");
  return data as ClusterJob;
}
