import { pepin } from "primekit";
import { kernel } from "#internal/kernel/index.js";
import type { Comparison, Timing } from "../harness/comparison.js";
import { gmp, timeGmp } from "../harness/peers.js";
import { digestInteger, timeCall } from "../harness/timing.js";

const SAMPLE = 2000;
// One whole round of Gerbicz's check takes a million squarings: a thousand more, and a product every thousand.
const CHECK_SQUARINGS = 1.001;

/** The time of a squaring in a real run of `pepin`, with the residue that the baseline must reach. */
function timeSquaring(m: number): Timing {
  const marks: { done: number; time: number }[] = [];
  const enough = new Error("enough");
  try {
    pepin(m, {
      onProgress({ done }) {
        if (done > 1000) marks.push({ done, time: performance.now() });
        if (done > 30_000) throw enough;
      },
    });
  } catch (error) {
    if (error !== enough) throw error;
  }
  const [first, last] = [marks[0], marks[marks.length - 1]];
  const seconds = (CHECK_SQUARINGS * (last.time - first.time)) / 1000 / (last.done - first.done);
  const result = digestInteger(kernel.squareModFermat(3n, m, 2 * m + SAMPLE, 0, 0));
  return { seconds, megabytes: process.resourceUsage().maxRSS / 1024, result };
}

export const comparisons: Comparison[] = [
  {
    id: "pepin/17",
    job: "Pépin F17, check included",
    peer: gmp,
    target: 12,
    ours: () => timeCall(() => pepin(17).residue, digestInteger),
    theirs: () => timeGmp("pepin", [17, 2 ** 17 - 1 - 2 * 17]),
  },
  {
    id: "pepin/20",
    job: "Pépin F20, a squaring, check included",
    peer: gmp,
    target: 20,
    ours: () => timeSquaring(20),
    theirs() {
      const timing = timeGmp("pepin", [20, SAMPLE]);
      return { ...timing, seconds: timing.seconds / SAMPLE };
    },
  },
];
