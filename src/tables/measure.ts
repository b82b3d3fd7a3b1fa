// The process that measures one cell. It prints its progress, then the cell, as lines of JSON.

import { writeSync } from "node:fs";
import { messageOf } from "../runtime/errors.js";
import { type Progress, runJob } from "../runtime/job.js";
import type { CellMessage, CellRequest } from "./cell.js";
import { type Stopwatch, TABLE_JOBS } from "./jobs.js";

const { input, plain, isQuick, budgetMs = Infinity }: CellRequest = JSON.parse(process.argv[2]);
const [job] = TABLE_JOBS.filter((candidate) => candidate.input === input);

// This throws once the parent is gone, which ends the work.
const send = (message: CellMessage): void => void writeSync(1, `${JSON.stringify(message)}\n`);

let seconds = 0;

const timed: Stopwatch = (work) => {
  const start = performance.now();
  const onProgress = (progress: Progress): void => {
    const elapsed = performance.now() - start;
    const { remainingMs = 0 } = progress;
    if (job.isSteady && elapsed > budgetMs && remainingMs > budgetMs) {
      send({ cell: { seconds: (elapsed + remainingMs) / 1000 } });
      process.exit();
    }
    send({ progress });
  };
  const value = runJob("tables", { onProgress }, work);
  seconds = (performance.now() - start) / 1000;
  return value;
};

try {
  if (plain && isQuick && job.estimatePlain !== undefined) {
    send({ cell: { seconds: job.estimatePlain() } });
  } else {
    const result = job.run(timed, plain);
    send({ cell: { seconds, result } });
  }
} catch (error) {
  send({ error: messageOf(error) });
}
