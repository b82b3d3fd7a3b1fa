// What a worker thread does with a chunk.

import { createRequire } from "node:module";
import { countLineEnds, type Span } from "../input/files/lines.js";
import { poll, runJob } from "../runtime/job.js";
import type { EntryOperation } from "./answers.js";
import { CHUNK_MS, type ChunkResult, HARD_MS, type Task } from "./chunk.js";
import { BlockBuilder } from "./formats.js";
import { factorWords, leadingWords } from "./word-factors.js";

let answers: typeof import("./answers.js") | undefined;

/** Loading all the mathematics is slow next to factoring words, so it waits until an entry needs it. */
function loadAnswers(): NonNullable<typeof answers> {
  answers ??= createRequire(import.meta.url)("./answers.js") as NonNullable<typeof answers>;
  return answers;
}

/** Gives the records of a chunk's first entries: it stops when the chunk runs long, or at a hard entry. */
export function workOnChunk(
  task: Task,
  spans: Span[],
  isAlone: boolean,
  threads: number,
  chunkMs = CHUNK_MS,
): ChunkResult {
  const { format, timeout = Infinity } = task;
  const operation = task.operation as EntryOperation;
  const putsOff = !isAlone && timeout > HARD_MS;
  const options = { threads, timeout: putsOff ? HARD_MS : timeout };
  const limited = <T>(work: () => T): T => runJob(operation, options, work);
  const block = new BlockBuilder(operation, format);
  const start = performance.now();
  let milliseconds = 0;
  let hasWordPath = operation === "factor";
  const finish = (metHardEntry: boolean): ChunkResult => ({ ...block.finish(), milliseconds, metHardEntry });

  for (const { line: firstLine, count, text: lines, problem } of spans) {
    for (let line = firstLine, at = 0; line < firstLine + count; ) {
      if (milliseconds > 2 * chunkMs) return finish(false);
      poll();
      let text = hasWordPath && problem === undefined ? leadingWords(lines.slice(at)) : "";
      if (text !== "") {
        const bytes = runJob(operation, { threads }, () => factorWords(text, format));
        hasWordPath = bytes !== undefined;
        if (bytes === undefined) continue;
        const records = countLineEnds(text) + 1;
        block.addFormatted(bytes, records);
        line += records;
      } else {
        const end = lines.indexOf("\n", at);
        text = lines.slice(at, end < 0 ? undefined : end);
        const record = loadAnswers().recordOf(operation, { line: line++, text, problem }, limited);
        if (putsOff && record.status === "timeout") return finish(true);
        block.add(record);
      }
      at += text.length + 1;
      milliseconds = performance.now() - start;
    }
  }
  return finish(false);
}
