// npm run bench -- [--full] [--dry] [ID-PREFIX...]
// Measures the rows named, or all but the slow ones, and records them in docs/performance.md unless --dry.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { backend } from "primekit";
import type { Comparison, Timing } from "./harness/comparison.js";
import { cellsFor, record } from "./harness/report.js";
import { loadComparisons } from "./harness/suites.js";

const ROUNDS = 3;
const LONGEST_REPEATED_MS = 90_000;

interface Round {
  ours: Timing;
  theirs?: Timing;
  ratio: number;
}

const { values: flags, positionals: prefixes } = parseArgs({
  options: { full: { type: "boolean" }, dry: { type: "boolean" } },
  allowPositionals: true,
});
const seed = String(Date.now());
const comparisons = await loadComparisons();

function isWanted({ id, slow }: Comparison): boolean {
  if (prefixes.includes(id)) return true;
  return (flags.full || !slow) && (prefixes.length === 0 || prefixes.some((prefix) => id.startsWith(prefix)));
}

function measure({ id, environment }: Comparison, side: "ours" | "theirs"): Timing {
  const script = fileURLToPath(new URL("harness/side.js", import.meta.url));
  const env = { ...process.env, PRIMEKIT_THREADS: "1", ...environment };
  return JSON.parse(execFileSync(process.execPath, [script, id, side, seed], { env, encoding: "utf8" }));
}

function measureRound(comparison: Comparison, peer: string): Round {
  const ours = measure(comparison, "ours");
  const theirs = comparison.theirs && measure(comparison, "theirs");
  if (theirs && theirs.result !== ours.result)
    throw new Error(`we got ${ours.result}, and ${peer} ${theirs.result}`);
  return { ours, theirs, ratio: (theirs?.seconds ?? 1) / ours.seconds };
}

/** A shared machine's speed drifts, so where a target hangs on the ratio, the sides take turns. */
function medianRound(comparison: Comparison, peer: string): Round {
  const start = performance.now();
  const rounds = [measureRound(comparison, peer)];
  const isRepeated = comparison.target !== undefined && performance.now() - start < LONGEST_REPEATED_MS;
  while (isRepeated && rounds.length < ROUNDS) rounds.push(measureRound(comparison, peer));
  return rounds.toSorted((a, b) => a.ratio - b.ratio)[rounds.length >> 1];
}

function namePeer({ peer }: Comparison): string {
  try {
    return peer === undefined ? "" : `${peer.name} ${peer.version()}`.trim();
  } catch {
    throw new Error(`${peer?.name} is missing; get it with: ${peer?.providedBy}`);
  }
}

if (backend().cpu !== "avx512ifma")
  console.log(`The targets assume AVX-512 IFMA; this run has ${backend().cpu}.`);
for (const comparison of comparisons.filter(isWanted)) {
  try {
    const peer = namePeer(comparison);
    const { ours, theirs } = medianRound(comparison, peer);
    const cells = cellsFor(comparison, ours, peer, theirs);
    console.log(cells.toSpliced(1, 1).join("  |  "));
    if (!flags.dry)
      record(
        cells,
        comparisons.map(({ id }) => id),
      );
  } catch (error) {
    console.error(`${comparison.id}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
