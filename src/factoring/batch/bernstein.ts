// Bernstein's batch factoring and smooth parts: trial division of many values by many primes in time
// quasi-linear in the size of both lists, rather than in their product.

import { type IndexLists, type PackedFactors, RUN_BITS } from "../../kernel/areas/batch.js";
import { kernel } from "../../kernel/index.js";
import type { IntegerLike } from "../../runtime/arguments.js";
import { ascending } from "../../runtime/bits.js";
import { limitError } from "../../runtime/errors.js";
import { type JobOptions, poll, runJob } from "../../runtime/job.js";
import { type PrimePower, toPrimePowers } from "../factorization.js";
import { toIntegersAtLeast } from "./arguments.js";

/** A value as the product of powers of the given primes and a cofactor that none of them divides. */
export interface SmoothFactorization {
  factors: PrimePower[];
  cofactor: bigint;
}

const WORD_LIMIT = 1n << 64n;
// Complete factoring holds every prime up to the square root: 14.6 million of them at this size.
const COMPLETE_BITS = 56n;
const COMPLETE_LIMIT = 1n << COMPLETE_BITS;
const POLL_INTERVAL = 256;

/** The distinct primes, ascending. */
function toPrimes(caller: string, primes: unknown): bigint[] {
  const sorted = toIntegersAtLeast(caller, "primes", primes, 2n).sort(ascending);
  return sorted.filter((prime, i) => prime !== sorted[i - 1]);
}

function findPrimes(values: bigint[], primes: bigint[]): IndexLists {
  const isWord = (n: bigint): boolean => n < WORD_LIMIT;
  if (!values.every(isWord) || !primes.every(isWord)) return kernel.dividingPrimes(values, primes, RUN_BITS);
  return kernel.dividingWordPrimes(new BigUint64Array(values), new BigUint64Array(primes), RUN_BITS);
}

/** Divides n by the highest power of d that it can, by way of d², d⁴, …, since the exponent may be huge. */
function removePowers(n: bigint, d: bigint): [rest: bigint, exponent: number] {
  if (n % d !== 0n) return [n, 0];
  const quotient = n / d;
  if (quotient % d !== 0n) return [quotient, 1];
  const [rest, pairs] = removePowers(n, d * d);
  return rest % d === 0n ? [rest / d, 2 * pairs + 1] : [rest, 2 * pairs];
}

function factorOne(value: bigint, primes: bigint[]): SmoothFactorization {
  let cofactor = value;
  const factors: PrimePower[] = [];
  for (const prime of primes) {
    const [rest, exponent] = removePowers(cofactor, prime);
    if (exponent > 0) factors.push({ prime, exponent });
    if (rest >= WORD_LIMIT) poll();
    cofactor = rest;
  }
  return { factors, cofactor };
}

/** Calls `finish` with each value and the primes that divide it. */
function mapMatches<T>(
  values: bigint[],
  primes: bigint[],
  finish: (value: bigint, found: bigint[]) => T,
): T[] {
  const { starts, indices } = findPrimes(values, primes);
  return values.map((value, i) => {
    if (i % POLL_INTERVAL === 0) poll();
    const found = new Array<bigint>(starts[i + 1] - starts[i]);
    for (let j = 0; j < found.length; j++) found[j] = primes[indices[starts[i] + j]];
    return finish(value, found);
  });
}

/**
 * For each value, the ascending list of those of the primes that divide it. The primes may be of any size,
 * such as those of leaked RSA keys. They are not tested: a composite among them matches its multiples.
 *
 * @throws RangeError if a value is not positive, or a prime is below 2.
 * @example
 * matchPrimes([15n, 77n, 221n], [7n, 5n, 11n]); // [[5n], [7n, 11n], []]
 */
export function matchPrimes(
  values: Iterable<IntegerLike>,
  primes: Iterable<IntegerLike>,
  options?: JobOptions,
): bigint[][] {
  const numbers = toIntegersAtLeast("matchPrimes", "values", values, 1n);
  const known = toPrimes("matchPrimes", primes);
  return runJob("matchPrimes", options, () => mapMatches(numbers, known, (_, found) => found));
}

/**
 * Factors each value as far as the given primes go. They are not tested for primality.
 *
 * @throws RangeError if a value is not positive, or a prime is below 2.
 * @example
 * factorOverPrimes([2020n], [2n, 3n, 5n]);
 * // [{ factors: [{ prime: 2n, exponent: 2 }, { prime: 5n, exponent: 1 }], cofactor: 101n }]
 */
export function factorOverPrimes(
  values: Iterable<IntegerLike>,
  primes: Iterable<IntegerLike>,
  options?: JobOptions,
): SmoothFactorization[] {
  const numbers = toIntegersAtLeast("factorOverPrimes", "values", values, 1n);
  const base = toPrimes("factorOverPrimes", primes);
  return runJob("factorOverPrimes", options, () => mapMatches(numbers, base, factorOne));
}

function factorCompletely(caller: string, values: unknown): PackedFactors {
  // A typed array is not turned into a million bigints.
  const isPacked = values instanceof BigUint64Array && !values.includes(0n);
  const numbers = isPacked ? values : toIntegersAtLeast(caller, "values", values, 1n);
  const tooLarge = numbers.find((value) => value >= COMPLETE_LIMIT);
  if (tooLarge !== undefined) {
    throw limitError(caller, `values must be below 2^${COMPLETE_BITS} (factorMany has no limit)`, tooLarge);
  }
  return kernel.batchFactor(new BigUint64Array(numbers), RUN_BITS);
}

/**
 * Factors each value completely by Bernstein's method, over all primes up to the square root of the largest.
 *
 * @throws RangeError if a value is not positive, or has more than 56 bits.
 * @example
 * batchFactor([12n, 1n]); // [[{ prime: 2n, exponent: 2 }, { prime: 3n, exponent: 1 }], []]
 */
export function batchFactor(values: Iterable<IntegerLike>, options?: JobOptions): PrimePower[][] {
  return runJob("batchFactor", options, () => {
    const { starts, primes } = factorCompletely("batchFactor", values);
    return Array.from(starts.subarray(1), (end, i) => {
      if (i % POLL_INTERVAL === 0) poll();
      // A copy has none of the spare room that an array gets as it grows.
      return toPrimePowers(primes.subarray(starts[i], end)).slice();
    });
  });
}

/**
 * {@link batchFactor} with the result in two typed arrays. For millions of values that saves most of the
 * memory, and much of the time.
 *
 * @throws RangeError if a value is not positive, or has more than 56 bits.
 * @example
 * const { starts, primes } = batchFactorPacked([12n, 35n]);
 * primes.subarray(starts[1], starts[2]); // BigUint64Array [5n, 7n]
 */
export function batchFactorPacked(values: Iterable<IntegerLike>, options?: JobOptions): PackedFactors {
  return runJob("batchFactorPacked", options, () => factorCompletely("batchFactorPacked", values));
}

/** The largest divisor of n whose primes all divide `common`, itself a divisor of n. */
function saturate(n: bigint, common: bigint): bigint {
  // Each round doubles the exponents that fall short of n's.
  for (let part = common; ; ) {
    const more = part === 1n ? 1n : kernel.gcd(n / part, part);
    if (more === 1n) return part;
    part *= more;
  }
}

/**
 * For each value, its largest divisor that is a product of powers of the primes. One remainder tree finds
 * them all, which is several times faster than {@link factorOverPrimes}.
 *
 * @throws RangeError if a value is not positive, or a prime is below 2.
 * @example
 * smoothParts([2020n, 77n, 360n], [2n, 3n, 5n]); // [20n, 1n, 360n]
 */
export function smoothParts(
  values: Iterable<IntegerLike>,
  primes: Iterable<IntegerLike>,
  options?: JobOptions,
): bigint[] {
  const numbers = toIntegersAtLeast("smoothParts", "values", values, 1n);
  const base = toIntegersAtLeast("smoothParts", "primes", primes, 2n);
  return runJob("smoothParts", options, () =>
    kernel.productResidues(base, numbers, RUN_BITS).map((residue, i) => {
      if (i % POLL_INTERVAL === 0) poll();
      return saturate(numbers[i], kernel.gcd(residue, numbers[i]));
    }),
  );
}
