// The work behind each row of the published tables, with the check of its result.

import {
  aks,
  batchFactorPacked,
  binomial,
  factorial,
  findFactor,
  isPrime,
  modInverse,
  nextPrime,
  pepin,
  perfectPower,
  pow,
} from "../index.js";
import { kernel } from "../kernel/index.js";
import { bitLength } from "../runtime/bits.js";
import { failure } from "../runtime/errors.js";
import { seededRandom } from "../runtime/random.js";
import { PUBLISHED_AKS, PUBLISHED_FACTORINGS, PUBLISHED_PEPIN, PUBLISHED_SINGLE } from "./published.js";

export const TABLE_NAMES = ["aks", "pepin", "single"] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** Runs its argument, which alone is timed. */
export type Stopwatch = <T>(work: () => T) => T;

export interface TableJob {
  table: TableName;
  input: string;
  /** The input's size, where the table is a series. */
  bits?: number;
  published?: number;
  publishedSage?: number;
  /** Whether progress is steady enough for the time to be estimated from the start of a run. */
  isSteady: boolean;
  /** Whether plain GMP is a different method. It is this same job on the generic tier, with `plain` set. */
  hasPlain: boolean;
  /** Seconds for plain GMP, judged from a part of the work, where that is long and reports no progress. */
  estimatePlain?(): number;
  /** Gives the result as it is shown, once it is checked. */
  run(timed: Stopwatch, plain: boolean): string;
}

function checked(input: string, isRight: boolean, shown: string): string {
  if (!isRight) throw failure("ERR_CHECK_FAILED", "tables", `${input} gave a wrong result: ${shown}`);
  return shown;
}

const aksJobs = PUBLISHED_AKS.map(({ e, r, gmp, sage }): TableJob => {
  const input = `nextprime(2^${e})`;
  const run = (timed: Stopwatch): string => {
    const n = nextPrime(2n ** BigInt(e));
    const result = timed(() => aks(n, { variant: "2004" }));
    return checked(
      input,
      result.prime && result.r === r,
      `${result.prime ? "prime" : "composite"}, r = ${result.r}`,
    );
  };
  return {
    table: "aks",
    input,
    bits: e,
    published: gmp,
    publishedSage: sage,
    isSteady: true,
    hasPlain: true,
    run,
  };
});

const pepinJobs = PUBLISHED_PEPIN.map(({ m, gmp, ...known }): TableJob => {
  const run = (timed: Stopwatch): string => {
    const { res64, squaredRes64 } = timed(() => pepin(m));
    const isRight = (known.res64 ?? res64) === res64 && (known.squaredRes64 ?? squaredRes64) === squaredRes64;
    return checked(`F${m}`, isRight, res64);
  };
  return {
    table: "pepin",
    input: `F${m}`,
    bits: 2 ** m,
    published: gmp,
    isSteady: true,
    hasPlain: true,
    run,
  };
});

const CHECK_PRIME = 2n ** 31n - 1n;

/** n! modulo 2^31 − 1, in doubles: each factor is split so that no product passes 2^53. */
function factorialResidue(n: number): bigint {
  const p = Number(CHECK_PRIME);
  const reduce = (x: number): number => x - Math.floor(x / p) * p;
  let residue = 1;
  for (let k = 2; k <= n; k++)
    residue = reduce(reduce(residue * (k >>> 16)) * 65_536 + residue * (k & 65_535));
  return BigInt(residue);
}

const PRIME_GAP = 4561n;

/** The search costs a final test, and a time in proportion to the gap, of which this crosses an eighth. */
function estimateGmpNextPrime(): number {
  const secondsFrom = (distance: bigint): number => {
    const start = performance.now();
    kernel.gmpNextPrime?.(10n ** 2000n + PRIME_GAP - distance);
    return (performance.now() - start) / 1000;
  };
  const [finalTest, withEighth] = [secondsFrom(1n), secondsFrom(PRIME_GAP / 8n)];
  return finalTest + 8 * Math.max(0, withEighth - finalTest);
}

function single(
  input: string,
  published: number,
  solve: (timed: Stopwatch, plain: boolean) => [boolean, string],
): TableJob {
  const run = (timed: Stopwatch, plain: boolean): string => checked(input, ...solve(timed, plain));
  return { table: "single", input, published, isSteady: false, hasPlain: true, run };
}

const singleJobs = [
  single("factorial(10^7)", PUBLISHED_SINGLE.factorial, (timed, plain) => {
    const value = timed(() => (plain ? kernel.gmpFactorial?.(1e7) : factorial(1e7))) ?? 0n;
    return [value % CHECK_PRIME === factorialResidue(1e7), `${bitLength(value)} bits`];
  }),
  single("binomial(10^8, 5*10^7)", PUBLISHED_SINGLE.binomial, (timed, plain) => {
    const value = timed(() => (plain ? kernel.gmpBinomial?.(1e8, 5e7) : binomial(1e8, 5e7))) ?? 0n;
    const expected = factorialResidue(1e8) * modInverse(factorialResidue(5e7) ** 2n, CHECK_PRIME);
    return [(value - expected) % CHECK_PRIME === 0n, `${bitLength(value)} bits`];
  }),
  {
    ...single("nextPrime(10^2000)", PUBLISHED_SINGLE.nextPrime, (timed, plain) => {
      const n = 10n ** 2000n;
      const gap = (timed(() => (plain ? kernel.gmpNextPrime?.(n) : nextPrime(n))) ?? n) - n;
      return [gap === PRIME_GAP, `10^2000+${gap}`];
    }),
    estimatePlain: estimateGmpNextPrime,
  },
  single("perfectPower(10^10000000+13)", PUBLISHED_SINGLE.perfectPower, (timed, plain) => {
    const n = pow(10, 10_000_000) + 13n;
    const isPower = timed(() => (plain ? kernel.gmpIsPerfectPower?.(n) : perfectPower(n) !== undefined));
    return [isPower === false, isPower ? "a power" : "none"];
  }),
  single("Bernstein, 10^6 50-bit numbers", PUBLISHED_SINGLE.batchFactor, (timed) => {
    const random = seededRandom(0n);
    const values = BigUint64Array.from({ length: 1e6 }, () => random.bits(49) | (1n << 49n));
    const { starts, primes } = timed(() => batchFactorPacked(values));
    const multipliesBack = (value: bigint, i: number): boolean =>
      primes.subarray(starts[i], starts[i + 1]).reduce((all, prime) => all * prime, 1n) === value;
    const isRight = values.every(multipliesBack) && !isPrime(primes).includes(0);
    return [isRight, "all factored"];
  }),
  ...PUBLISHED_FACTORINGS.map(({ method, n, factor, seconds }): TableJob => {
    const job = single(
      `${method === "cfrac" ? "CFRAC" : "p-1"}, ${String(n).length} digits`,
      seconds,
      (timed) => {
        const found =
          timed(() => findFactor(n, method === "cfrac" ? { method } : { method, b1: 1e6, b2: 1e8 })) ?? 1n;
        const smaller = found * found < n ? found : n / found;
        return [smaller === factor, String(smaller)];
      },
    );
    return { ...job, isSteady: method === "cfrac", hasPlain: method !== "cfrac" };
  }),
];

export const TABLE_JOBS: readonly TableJob[] = [...aksJobs, ...pepinJobs, ...singleJobs];
