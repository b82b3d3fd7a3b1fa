import { kernel } from "../kernel/index.js";
import { type IntegerLike, requireResultFits, toInteger } from "../runtime/arguments.js";
import { bitLength, MAX_BITS } from "../runtime/bits.js";
import { type JobOptions, runJob } from "../runtime/job.js";

// Below this size of both operands, V8's operator is done before the kernel's call would be.
const OPERATOR_BITS = 1100n;
const ABOVE_SMALL = 1n << OPERATOR_BITS;
const BELOW_SMALL = -ABOVE_SMALL;

// Two operands below this size cannot pass the limit, and finding a huge one's exact size would copy it.
const HALF_LIMIT = BigInt(MAX_BITS / 2 - 1);
const isBelowHalfLimit = (n: bigint): boolean => n >> HALF_LIMIT === (n < 0n ? -1n : 0n);

const isSmall = (n: bigint): boolean => n < ABOVE_SMALL && n > BELOW_SMALL;

/**
 * The product a·b.
 *
 * @throws RangeError if the product would pass 2^30 bits.
 * @example
 * multiply(2n ** 64n, 3n); // 55340232221128654848n
 */
export function multiply(a: IntegerLike, b: IntegerLike, options?: JobOptions): bigint {
  const x = toInteger("multiply", "a", a);
  const y = toInteger("multiply", "b", b);
  if (options === undefined && isSmall(x) && isSmall(y)) return x * y;
  if (!isBelowHalfLimit(x) || !isBelowHalfLimit(y))
    requireResultFits("multiply", bitLength(x) + bitLength(y));
  return runJob("multiply", options, () => kernel.multiply(x, y));
}

/**
 * The square a², in two thirds of the time of a product when a is large.
 *
 * @throws RangeError if the square would pass 2^30 bits.
 * @example
 * square(-12n); // 144n
 */
export function square(a: IntegerLike, options?: JobOptions): bigint {
  const x = toInteger("square", "a", a);
  if (options === undefined && isSmall(x)) return x * x;
  if (!isBelowHalfLimit(x)) requireResultFits("square", 2 * bitLength(x));
  return runJob("square", options, () => kernel.square(x));
}
