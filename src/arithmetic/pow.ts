import { kernel } from "../kernel/index.js";
import { type IntegerLike, requireResultFits, toInteger, toIntegerAtLeast } from "../runtime/arguments.js";
import { log2 } from "../runtime/bits.js";
import { type JobOptions, runJob } from "../runtime/job.js";

// Below this size of the result, V8's operator is done before the kernel's call would be.
const OPERATOR_BITS = 700;

/** The least exponent that gives the same power as k, when the base is −1, 0 or 1; otherwise k. */
export function reducedExponent(base: bigint, k: bigint): bigint {
  return base >= -1n && base <= 1n && k > 2n ? 2n - (k & 1n) : k;
}

/**
 * The power a^k, where 0^0 is 1.
 *
 * @throws RangeError if k is negative, or the power would pass 2^30 bits.
 * @example
 * pow(-3n, 5); // -243n
 */
export function pow(a: IntegerLike, k: IntegerLike, options?: JobOptions): bigint {
  const base = toInteger("pow", "a", a);
  const exponent = reducedExponent(base, toIntegerAtLeast("pow", "k", k, 0n));
  const bits = base === 0n ? 0 : Math.floor(log2(base) * Number(exponent)) + 1;
  if (options === undefined && bits < OPERATOR_BITS) return base ** exponent;
  requireResultFits("pow", bits);
  return runJob("pow", options, () => kernel.pow(base, Number(exponent)));
}
