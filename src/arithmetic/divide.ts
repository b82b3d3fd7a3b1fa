import { kernel } from "../kernel/index.js";
import { type IntegerLike, toInteger } from "../runtime/arguments.js";
import { domainError } from "../runtime/errors.js";
import { type JobOptions, runJob } from "../runtime/job.js";

/** The result of {@link divRem}. */
export interface Division {
  quotient: bigint;
  remainder: bigint;
}

// Below this size of the dividend, V8's operators are done before the kernel's call would be.
const ABOVE_SMALL = 1n << 1400n;
const BELOW_SMALL = -ABOVE_SMALL;

/**
 * `a / b` and `a % b` at once: the quotient is rounded toward zero, and the remainder has the sign of a.
 *
 * @throws RangeError if b is zero.
 * @example
 * divRem(-7n, 2n); // { quotient: -3n, remainder: -1n }
 */
export function divRem(a: IntegerLike, b: IntegerLike, options?: JobOptions): Division {
  const x = toInteger("divRem", "a", a);
  const y = toInteger("divRem", "b", b);
  if (y === 0n) throw domainError("divRem", "b must not be zero", y);
  if (options === undefined && x < ABOVE_SMALL && x > BELOW_SMALL) {
    const quotient = x / y;
    return { quotient, remainder: x - quotient * y };
  }
  const [quotient, remainder] = runJob("divRem", options, () => kernel.divRem(x, y));
  return { quotient, remainder };
}
