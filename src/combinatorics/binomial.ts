import { kernel } from "../kernel/index.js";
import { type IntegerLike, requireResultFits, toInteger, toIntegers } from "../runtime/arguments.js";
import { ascending } from "../runtime/bits.js";
import { domainError } from "../runtime/errors.js";
import { type JobOptions, runJob } from "../runtime/job.js";
import { binomialBits } from "./sizes.js";

// From about this many times k, listing k terms beats sieving up to n. It can be no higher: short of it
// C(n, k) > 2^(n/4), so a result that fits has n < 2^32.
const SPARSE_RATIO = 23n;

/** C(n, k) for 0 ≤ k ≤ n/2. */
function choose(n: bigint, k: bigint): bigint {
  if (n >= SPARSE_RATIO * k) return kernel.binomialByTerms(n, Number(k));
  return kernel.multinomial(BigUint64Array.of(k, n - k));
}

const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/**
 * The binomial coefficient n(n−1)…(n−k+1) / k!, for any integer n, however large. It is 0 for a negative k.
 *
 * @throws RangeError if it would pass 2^30 bits.
 * @example
 * binomial(52, 5); // 2598960n
 * binomial(-4, 3); // -20n
 */
export function binomial(n: IntegerLike, k: IntegerLike, options?: JobOptions): bigint {
  const upper = toInteger("binomial", "n", n);
  const lower = toInteger("binomial", "k", k);
  return runJob("binomial", options, () => {
    // C(n, k) = (−1)^k · C(k−n−1, k)
    const total = upper < 0n ? lower - upper - 1n : upper;
    if (lower < 0n || lower > total) return 0n;
    const chosen = smaller(lower, total - lower);
    requireResultFits("binomial", binomialBits(total, chosen) + 1);
    const value = choose(total, chosen);
    return upper < 0n && (lower & 1n) === 1n ? -value : value;
  });
}

/**
 * The multinomial coefficient (k₁ + k₂ + …)! / (k₁!·k₂!·…); 1 for an empty list.
 *
 * @throws RangeError if a count is negative, or the result would pass 2^30 bits.
 * @example
 * multinomial([1, 4, 4, 2]); // 34650n
 */
export function multinomial(ks: Iterable<IntegerLike>, options?: JobOptions): bigint {
  const counts = toIntegers("multinomial", "ks", ks);
  const negative = counts.findIndex((k) => k < 0n);
  if (negative >= 0)
    throw domainError("multinomial", `ks[${negative}] must not be negative`, counts[negative]);
  counts.sort(ascending);
  let [total, bits] = [0n, 1];
  for (const k of counts) {
    bits += binomialBits(total + k, smaller(k, total));
    total += k;
  }
  requireResultFits("multinomial", bits);
  return runJob("multinomial", options, () => {
    // A count that dwarfs the rest is split off as a binomial, so that nothing is sieved up to it.
    let result = 1n;
    while (counts.length > 0) {
      const rest = total - counts[counts.length - 1];
      if (total < SPARSE_RATIO * rest) break;
      result = kernel.multiply(result, choose(total, rest));
      counts.pop();
      total = rest;
    }
    return kernel.multiply(result, kernel.multinomial(BigUint64Array.from(counts)));
  });
}
