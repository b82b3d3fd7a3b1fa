import { kernel } from "../kernel/index.js";
import { fitsWord, wordExtendedGcd, wordGcd } from "../kernel/portable/arithmetic/euclid.js";
import { type IntegerLike, requireResultFits, toInteger } from "../runtime/arguments.js";
import { abs, bitLength } from "../runtime/bits.js";
import { type JobOptions, runJob } from "../runtime/job.js";

/** The result of {@link extendedGcd}: gcd = a·x + b·y. */
export interface Bezout {
  gcd: bigint;
  x: bigint;
  y: bigint;
}

// Up to this size, V8's operators finish an lcm sooner than the kernel does.
const OPERATOR_LIMIT = 1n << 3500n;

function gcdOf(a: bigint, b: bigint): bigint {
  return fitsWord(a) && fitsWord(b) ? wordGcd(a, b) : kernel.gcd(a, b);
}

/**
 * The greatest common divisor, which is never negative. `gcd(0, 0)` is 0.
 *
 * @example
 * gcd(-12n, 18n); // 6n
 */
export function gcd(a: IntegerLike, b: IntegerLike, options?: JobOptions): bigint {
  const x = toInteger("gcd", "a", a);
  const y = toInteger("gcd", "b", b);
  return options === undefined ? gcdOf(x, y) : runJob("gcd", options, () => gcdOf(x, y));
}

function lcmOf(a: bigint, b: bigint): bigint {
  if (a === 0n || b === 0n) return 0n;
  const divisor = gcdOf(a, b);
  if (a < OPERATOR_LIMIT && b < OPERATOR_LIMIT) return divisor === 1n ? a * b : (a / divisor) * b;
  const [cofactor] = kernel.divRem(a, divisor);
  requireResultFits("lcm", bitLength(cofactor) + bitLength(b));
  return kernel.multiply(cofactor, b);
}

/**
 * The least common multiple, which is never negative, and is 0 if a or b is.
 *
 * @throws RangeError if it would pass 2^30 bits.
 * @example
 * lcm(4n, -6n); // 12n
 */
export function lcm(a: IntegerLike, b: IntegerLike, options?: JobOptions): bigint {
  const x = abs(toInteger("lcm", "a", a));
  const y = abs(toInteger("lcm", "b", b));
  return options === undefined ? lcmOf(x, y) : runJob("lcm", options, () => lcmOf(x, y));
}

function bezout(a: bigint, b: bigint): Bezout {
  if (fitsWord(a) && fitsWord(b)) return wordExtendedGcd(a, b);
  const [divisor, x, y] = kernel.extendedGcd(a, b);
  return { gcd: divisor, x, y };
}

/**
 * The gcd with Bézout's coefficients: gcd = a·x + b·y. They are those of Euclid's algorithm, the smallest:
 * |x| ≤ |b| / 2gcd and |y| ≤ |a| / 2gcd, unless one argument divides the other.
 *
 * @example
 * extendedGcd(240n, 46n); // { gcd: 2n, x: -9n, y: 47n }
 */
export function extendedGcd(a: IntegerLike, b: IntegerLike, options?: JobOptions): Bezout {
  const x = toInteger("extendedGcd", "a", a);
  const y = toInteger("extendedGcd", "b", b);
  return options === undefined ? bezout(x, y) : runJob("extendedGcd", options, () => bezout(x, y));
}
