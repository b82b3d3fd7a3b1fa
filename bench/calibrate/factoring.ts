// Measures what the factoring strategy's figures rest on, in CPU time on one thread. Run it for each tier.
//
//   node bench/dist/calibrate/factoring.js levels   the curves that each level of ECM needs, by trial and by a model
//   node bench/dist/calibrate/factoring.js plan     factor() against the sieve alone: worthFrom in plan.ts
//   node bench/dist/calibrate/factoring.js words    the kernel's word-size code, against the sieve for
//                                                   isQuickInKernel, and alone for the levels of splitter.cpp

import { factor, factorMany, findFactor, nextPrime } from "primekit";
import { ECM_LEVELS } from "#internal/factoring/methods/ecm.js";
import { kernel } from "#internal/kernel/index.js";
import { runJob } from "#internal/runtime/job.js";
import { seededRandom } from "#internal/runtime/random.js";

const random = seededRandom(1n);
const ofBits = (bits: number): bigint => random.bits(bits) | (1n << BigInt(bits - 1));
const ofDigits = (digits: number): bigint => nextPrime(ofBits(Math.round((digits - 0.3) * Math.log2(10))));
const semiprimes = (count: number, bits: number): bigint[] =>
  Array.from({ length: count }, () => nextPrime(ofBits(bits >> 1)) * nextPrime(ofBits(bits - (bits >> 1))));

function milliseconds(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const each = (values: bigint[], work: (n: bigint) => unknown): string =>
  `${(milliseconds(() => values.map(work)) / values.length).toPrecision(3)} ms`;
const sieve = (n: bigint): unknown => findFactor(n, { method: "siqs" });

/** Dickman's ρ(u), by the trapezoid rule on u·ρ(u) = ∫ρ over [u − 1, u]. */
function dickman(): (u: number) => number {
  const steps = 500;
  const values = new Float64Array(16 * steps).fill(1);
  for (let i = steps + 1; i < values.length; i++) {
    const inside = values.subarray(i - steps + 1, i).reduce((sum, value) => sum + value);
    values[i] = (inside + values[i - steps] / 2) / (i - 0.5);
  }
  return (u) => values[Math.max(0, Math.round(u * steps))];
}

/**
 * A curve succeeds if its order is B1-smooth but for one prime up to B2. The order of a Suyama curve is as
 * smooth as a random number 23.4 times smaller.
 */
function expectedCurves(rho: (u: number) => number, digits: number, b1: number, b2: number): number {
  const u = Math.log(10 ** (digits - 0.3) / 23.4) / Math.log(b1);
  const [end, step] = [Math.log(b2) / Math.log(b1), 0.002];
  let chance = rho(u);
  for (let t = 1 + step / 2; t < end; t += step) chance += (rho(u - t) / t) * step;
  return 1 / chance;
}

const studies: Record<string, () => void> = {
  levels() {
    const rho = dickman();
    for (const { digits, b1, b2, curves } of ECM_LEVELS) {
      const trials = digits <= 20 ? 200 : digits <= 25 ? 24 : 0;
      let needed = 0;
      for (let trial = 0; trial < trials; trial++) {
        const range = { b1, b2, seed: 0n, firstCurve: 0, curves: 2 ** 30 };
        needed += 1 + (kernel.ecm(ofDigits(digits) * ofDigits(40), range, "ecm", 0)?.curve ?? Infinity);
      }
      const measured = trials > 0 ? `, ${Math.round(needed / trials)} measured` : "";
      const modelled = Math.round(expectedCurves(rho, digits, b1, b2));
      console.log(
        `${digits} digits: ${modelled} curves by the model${measured}, and the table has ${curves}`,
      );
    }
  },
  plan() {
    for (const bits of [120, 133, 150, 166, 183, 200]) {
      const values = semiprimes(bits < 160 ? 12 : 2, bits);
      sieve(values[0]);
      console.log(`${bits} bits: factor ${each(values, (n) => factor(n))}, sieve ${each(values, sieve)}`);
    }
  },
  words() {
    for (const bits of [72, 84, 96, 104, 116, 128]) {
      const values = semiprimes(16, bits);
      console.log(
        `${bits} bits: kernel ${each(values, (n) => kernel.factorSmall(n))}, sieve ${each(values, sieve)}`,
      );
    }
    for (const bits of [32, 50, 64, 96]) {
      const values = Array.from({ length: bits > 64 ? 2000 : 50_000 }, () => ofBits(bits));
      const many = milliseconds(() => factorMany(values)) / values.length;
      console.log(
        `random ${bits} bits: factorMany ${many.toPrecision(3)} ms, factor ${each(values, (n) => factor(n))}`,
      );
    }
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(studies)) {
  runJob("calibrate", { threads: 1 }, studies[name]);
}
