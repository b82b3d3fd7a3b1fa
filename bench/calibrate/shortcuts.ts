// Finds the sizes at which the TypeScript changes method, mostly from V8's operators to the kernel. Each module
// is loaded twice with its constant replaced, once for each method, and the two are timed in turns.
//
//   node bench/dist/calibrate/shortcuts.js [MODULE...]

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { nextPrime } from "primekit";
import { seededRandom } from "#internal/runtime/random.js";
import { root } from "../harness/timing.js";

type Exported = (...args: unknown[]) => unknown;

/** A row of the table below. */
type Shortcut = [
  module: string,
  constant: string,
  /** The constant's source text that selects the method for small sizes, and that which selects the other. */
  settings: [string, string],
  call: string,
  sizes: [from: number, to: number, unit: string],
  argumentsFor: (size: number) => unknown[],
];

const random = seededRandom(1n);
const ofBits = (bits: number): bigint => random.bits(bits) | (1n << BigInt(bits - 1)) | 1n;
const pair = (bits: number): bigint[] => [ofBits(bits), ofBits(bits)];
const BY_BOUND: [string, string] = ["1n << 100000n", "0n"];
const BY_COUNT: [string, string] = ["Infinity", "0"];

function byFactors(bits: number): unknown[] {
  const [p, q] = pair(bits >> 1).map((n) => nextPrime(n));
  return [...pair(bits - 2), p * q, [p, q]];
}

// biome-ignore format: a table
const SHORTCUTS: Shortcut[] = [
  ["arithmetic/multiply", "ABOVE_SMALL", BY_BOUND, "multiply", [512, 16_384, "bits"], pair],
  ["arithmetic/divide", "ABOVE_SMALL", BY_BOUND, "divRem", [256, 16_384, "bits"], (bits) => [ofBits(bits), ofBits(bits >> 1)]],
  ["arithmetic/pow", "OPERATOR_BITS", BY_COUNT, "pow", [256, 16_384, "bits"], (bits) => [ofBits(32), bits >> 5]],
  ["arithmetic/radix", "ABOVE_SMALL", BY_BOUND, "toDecimal", [64, 4096, "bits"], (bits) => [ofBits(bits)]],
  ["arithmetic/radix", "SHORT_DIGITS", BY_COUNT, "parseInteger", [100, 8000, "digits"], (digits) => ["7".repeat(digits)]],
  ["arithmetic/gcd", "OPERATOR_LIMIT", BY_BOUND, "lcm", [512, 32_768, "bits"], pair],
  ["arithmetic/modular/powers", "SMALL_MODULUS", BY_BOUND, "modPow", [32, 2048, "bits"], (bits) => [ofBits(bits - 1), 7n, ofBits(bits)]],
  ["arithmetic/modular/powers", "SMALL_EXPONENT", BY_BOUND, "modPow", [2, 1024, "as the exponent"], (e) => [ofBits(63), BigInt(e), ofBits(64)]],
  ["combinatorics/binomial", "SPARSE_RATIO", BY_BOUND, "binomial", [3, 200, "as n/k"], (ratio) => [20_000 * ratio, 20_000]],
  ["compat/modular", "KERNEL_FROM", BY_BOUND, "modMultiply", [256, 8192, "bits"], (bits) => [pair(bits - 1), ofBits(bits)]],
  ["compat/modular", "SPLIT_FROM", BY_BOUND, "modPow", [128, 4096, "bits"], byFactors],
  ["kernel/portable/arithmetic/gcd", "RECURSION_BITS", ["Infinity", "0.9 * SIZE"], "gcd", [2048, 131_072, "bits"], pair],
  ["kernel/portable/primality/search", "SIEVE_FROM_BITS", BY_COUNT, "nextPrime", [70, 700, "bits"], (bits) => [ofBits(bits)]],
];

async function load(module: string, constant: string, setting: string, call: string): Promise<Exported> {
  const url = pathToFileURL(`${root}dist/${module}.js`);
  const source = readFileSync(url, "utf8");
  const definition = new RegExp(`^const ${constant} = .*;$`, "m");
  if (!definition.test(source)) throw new Error(`${module} has no ${constant}`);
  const changed = source
    .replace(definition, `const ${constant} = ${setting};`)
    .replace(/from "(\.[^"]*)"/g, (_, path) => `from "${new URL(path, url)}"`);
  return (await import(`data:text/javascript,${encodeURIComponent(changed)}`))[call];
}

/** The best time of each version over a few inputs. */
function timesOf(versions: Exported[], inputs: unknown[][]): number[] {
  const best = versions.map(() => Infinity);
  for (let round = 0; round < 8; round++) {
    for (const [index, version] of versions.entries()) {
      const start = performance.now();
      let runs = 0;
      for (; runs === 0 || performance.now() - start < 3; runs++) for (const args of inputs) version(...args);
      best[index] = Math.min(best[index], (performance.now() - start) / runs);
    }
  }
  return best;
}

const wanted = process.argv.slice(2);
for (const [module, constant, settings, call, [from, to, unit], argumentsFor] of SHORTCUTS) {
  if (wanted.length > 0 && !wanted.includes(module)) continue;
  const gains: string[] = [];
  let found = Infinity;
  for (let size = to, sum = 0, bestSum = 0; size >= from; size = Math.floor(size / 1.25)) {
    const sources = settings.map((setting) => setting.replace("SIZE", String(size)));
    const versions = await Promise.all(sources.map((source) => load(module, constant, source, call)));
    const [small, large] = timesOf(
      versions,
      Array.from({ length: 8 }, () => argumentsFor(size)),
    );
    gains.unshift(`${size}:${(small / large).toFixed(2)}`);
    sum += Math.log(small / large);
    if (sum > bestSum) [bestSum, found] = [sum, size];
  }
  console.log(`${module} ${constant}: ${found} ${unit}\n  ${gains.join(" ")}`);
}
