import { execFileSync } from "node:child_process";
import { multiply } from "primekit";
import { seededRandom } from "#internal/runtime/random.js";
import type { Comparison, Timing } from "../harness/comparison.js";
import { gmp, timeGmp, v8 } from "../harness/peers.js";
import { digestInteger, root, selfTimed, timeCall } from "../harness/timing.js";

function timeInsideAddon(args: (number | bigint)[]): Timing {
  execFileSync("npm", ["run", "build:cmake", "--", "--target", "bench-multiply"], {
    cwd: root,
    stdio: "pipe",
  });
  return selfTimed([`${root}build-cmake/bench-multiply`, ...args.map(String)]);
}

function native(name: string, size: string, aBits: number, bBits: number, target: number): Comparison {
  return {
    id: `multiply/${name}`,
    job: `multiplication inside the addon, ${size} bits`,
    peer: gmp,
    target,
    ours: (seed) => timeInsideAddon([aBits, bBits, seed]),
    theirs: (seed) => timeGmp("multiply", [aBits, bBits, seed]),
  };
}

const balanced = (log: number, target: number) => native(`2^${log}`, `2^${log}`, 2 ** log, 2 ** log, target);

function timeFromJavaScript(seed: bigint, times: (a: bigint, b: bigint) => bigint): Timing {
  const random = seededRandom(seed);
  const [a, b] = [random.bits(2 ** 23), random.bits(2 ** 23)];
  return timeCall(() => times(a, b), digestInteger);
}

function timeSmallProducts(seed: bigint, times: (a: bigint, b: bigint) => bigint): Timing {
  const random = seededRandom(seed);
  const values = Array.from({ length: 1000 }, () => random.bits(100));
  const products = [...values];
  const timing = timeCall(() => {
    for (let i = 0; i < 1000; i++) for (let j = 0; j < 1000; j++) products[j] = times(values[i], values[j]);
    return products[0];
  });
  return { ...timing, seconds: timing.seconds / 1e6 };
}

export const comparisons: Comparison[] = [
  balanced(13, 1),
  balanced(16, 1),
  balanced(20, 9),
  native("past-2^20", "2^20 + 64", 2 ** 20 + 64, 2 ** 20 + 64, 9),
  native("1.6*2^22", "1.6·2^22", 6_710_886, 6_710_886, 9),
  balanced(23, 9),
  balanced(26, 9),
  native("lopsided", "2^24 by 2^16", 2 ** 24, 2 ** 16, 1),
  {
    id: "multiply/javascript",
    job: "`multiply`, 2^23 bits",
    peer: v8,
    target: 8,
    ours: (seed) => timeFromJavaScript(seed, multiply),
    theirs: (seed) => timeFromJavaScript(seed, (a, b) => a * b),
  },
  {
    id: "multiply/small",
    job: "`multiply`, 100 bits; at most 20 ns more than `*`",
    peer: v8,
    ours: (seed) => timeSmallProducts(seed, multiply),
    theirs: (seed) => timeSmallProducts(seed, (a, b) => a * b),
  },
];
