import { kernel } from "../../kernel/index.js";
import { fitsWord, wordCofactor } from "../../kernel/portable/arithmetic/euclid.js";
import { type IntegerLike, toInteger, toIntegerAtLeast } from "../../runtime/arguments.js";
import { mod } from "../../runtime/bits.js";
import { describe, failure } from "../../runtime/errors.js";
import { type JobOptions, runJob } from "../../runtime/job.js";

// Work this small is done in JavaScript before the kernel's call would be.
const SMALL_MODULUS = 1n << 64n;
const SMALL_EXPONENT = 27n;

function smallInverse(a: bigint, modulus: bigint): bigint | undefined {
  const { gcd, y } = wordCofactor(modulus, a);
  if (gcd !== 1n) return undefined;
  return y < 0n ? y + modulus : y;
}

function shortPower(residue: bigint, exponent: number, modulus: bigint): bigint {
  if (exponent < 2) return exponent === 0 ? 1n % modulus : residue;
  const half = shortPower(residue, exponent >> 1, modulus);
  return (exponent % 2 === 0 ? half * half : half * half * residue) % modulus;
}

function invert(caller: string, a: bigint, modulus: bigint): bigint {
  const inverse = fitsWord(modulus) ? smallInverse(mod(a, modulus), modulus) : kernel.modInverse(a, modulus);
  if (inverse !== undefined) return inverse;
  throw failure("ERR_NO_INVERSE", caller, `${describe(a)} has no inverse modulo ${describe(modulus)}`);
}

/**
 * base^exponent modulo any positive modulus, in [0, modulus). A negative exponent raises the inverse of the
 * base. The time taken depends on the operands, so it can leak a secret exponent.
 *
 * @throws RangeError if the modulus is not positive, or the exponent is negative and the base has no inverse.
 * @example
 * modPow(4n, 13n, 497n); // 445n
 */
export function modPow(
  base: IntegerLike,
  exponent: IntegerLike,
  modulus: IntegerLike,
  options?: JobOptions,
): bigint {
  const b = toInteger("modPow", "base", base);
  const e = toInteger("modPow", "exponent", exponent);
  const m = toIntegerAtLeast("modPow", "modulus", modulus, 1n);
  const isSmall = e < SMALL_EXPONENT && e >= 0n && m < SMALL_MODULUS;
  if (isSmall && options === undefined) return shortPower(mod(b, m), Number(e), m);
  return runJob("modPow", options, () =>
    e < 0n ? kernel.modPow(invert("modPow", b, m), -e, m) : kernel.modPow(b, e, m),
  );
}

/**
 * The x in [0, modulus) with a·x ≡ 1. Modulo 1 it is 0.
 *
 * @throws RangeError if the modulus is not positive or shares a factor with a.
 * @example
 * modInverse(3n, 11n); // 4n
 */
export function modInverse(a: IntegerLike, modulus: IntegerLike, options?: JobOptions): bigint {
  const x = toInteger("modInverse", "a", a);
  const m = toIntegerAtLeast("modInverse", "modulus", modulus, 1n);
  return options === undefined
    ? invert("modInverse", x, m)
    : runJob("modInverse", options, () => invert("modInverse", x, m));
}
