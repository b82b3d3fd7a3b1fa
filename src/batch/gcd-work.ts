// The steps of a gcd batch that run on a worker thread.

import { toDecimal } from "../index.js";
import type { Span } from "../input/files/lines.js";
import { toIntegerAtLeast } from "../runtime/arguments.js";
import { errorRecord, valueOfEntry } from "./answers.js";
import { BlockBuilder } from "./formats.js";
import { type BatchError, type BatchFormat, type Block, RECORD_VERSION as version } from "./records.js";
import { entriesOf } from "./spans.js";

export { batchGcd } from "../index.js";

export function evaluateEntries(spans: Span[]): (bigint | BatchError)[] {
  return Array.from(entriesOf(spans), (entry) => {
    try {
      return toIntegerAtLeast("gcd", "n", valueOfEntry(entry), 1n);
    } catch (error) {
      return errorRecord(entry, error);
    }
  });
}

/** `gcds` has a value for each entry that is not an error. */
export function formatGcds(entries: (bigint | BatchError)[], gcds: bigint[], format: BatchFormat): Block {
  const block = new BlockBuilder("gcd", format);
  let next = 0;
  for (const entry of entries) {
    if (typeof entry !== "bigint") block.add(entry);
    else block.add({ version, status: "ok", n: toDecimal(entry), gcd: toDecimal(gcds[next++]) });
  }
  return block.finish();
}
