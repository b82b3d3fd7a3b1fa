import { modPow as fastModPow, modInverse } from "../arithmetic/modular/powers.js";
import { pow } from "../arithmetic/pow.js";
import { kernel } from "../kernel/index.js";
import { bitLength, mod } from "../runtime/bits.js";
import { domainError } from "../runtime/errors.js";
import { big } from "./integers.js";

/** A prime and its exponent. */
export type PrimePower = [number | bigint, number | bigint];
export type PrimeFactor = number | bigint | PrimePower;
export type PrimeFactorization = Array<[bigint, bigint]>;

// From this size the kernel's products and divisions repay the call.
const KERNEL_FROM = 1n << 1100n;
// From this size a power is faster by the factors of its modulus.
const SPLIT_FROM = 1n << 280n;

function toModulus(caller: string, n: number | bigint): bigint {
  const modulus = big(n);
  if (modulus <= 0n) throw domainError(caller, "n must be positive", modulus);
  return modulus;
}

/**
 * a mod n, in [0, n).
 *
 * @throws RangeError unless n is positive.
 */
export function toZn(a: number | bigint, n: number | bigint): bigint {
  return mod(big(a), toModulus("toZn", n));
}

/**
 * The sum modulo n.
 *
 * @throws RangeError unless n is positive.
 */
export function modAdd(addends: Array<number | bigint>, n: number | bigint): bigint {
  const modulus = toModulus("modAdd", n);
  let sum = 0n;
  for (const addend of addends) sum += big(addend);
  return mod(sum, modulus);
}

/**
 * The product modulo n.
 *
 * @throws RangeError unless n is positive.
 */
export function modMultiply(factors: Array<number | bigint>, n: number | bigint): bigint {
  const modulus = toModulus("modMultiply", n);
  const isLarge = modulus >= KERNEL_FROM;
  let product = factors.length === 0 ? 1n : big(factors[0]) % modulus;
  for (let i = 1; i < factors.length; i++) {
    const factor = big(factors[i]) % modulus;
    product = isLarge
      ? kernel.divRem(kernel.multiply(product, factor), modulus)[1]
      : (product * factor) % modulus;
  }
  return mod(product, modulus);
}

/**
 * The inverse of a modulo n.
 *
 * @throws RangeError if n is below 2 or shares a factor with a.
 * @example
 * modInv(3n, 11n); // 4n
 */
export function modInv(a: number | bigint, n: number | bigint): bigint {
  const modulus = big(n);
  if (modulus < 2n) throw domainError("modInv", "n must be at least 2", modulus);
  return modInverse(big(a), modulus);
}

/**
 * The x with x ≡ remainders[i] (mod modulos[i]) for all i. `modulo` is the product of the moduli, if it is
 * already known.
 *
 * @throws RangeError if the lists differ in length, or the moduli are not coprime and above 1.
 * @example
 * crt([2n, 3n], [3n, 5n]); // 8n
 */
export function crt(remainders: bigint[], modulos: bigint[], modulo?: bigint): bigint {
  if (remainders.length !== modulos.length) {
    throw domainError(
      "crt",
      `there must be ${modulos.length} remainders, one for each modulus`,
      remainders.length,
    );
  }
  if (modulos.length === 0) return 0n;
  const whole = modulo ?? modulos.reduce((left, right) => left * right);
  let sum = 0n;
  modulos.forEach((modulus, index) => {
    const others = whole / modulus;
    sum += others * modInv(others, modulus) * remainders[index];
  });
  return toZn(sum, whole);
}

/**
 * Euler's totient of the number with these primes and exponents.
 *
 * @throws RangeError if an exponent is not positive.
 */
export function phi(primeFactorization: PrimeFactorization): bigint {
  let totient = 1n;
  for (let i = 0; i < primeFactorization.length; i++) {
    const p = primeFactorization[i][0];
    const k = primeFactorization[i][1];
    const part = k === 1n ? p - 1n : (k === 2n ? p : p ** (k - 1n)) * (p - 1n);
    totient = i === 0 ? part : totient * part;
  }
  return totient;
}

/** The primes of n, each with its whole power; undefined if the list is no factorization of n. */
function powersByPrime(factors: PrimeFactor[], n: bigint): Map<bigint, bigint> | undefined {
  const powers = new Map<bigint, bigint>();
  for (const factor of factors) {
    const [p, k] = Array.isArray(factor) ? factor.map(big) : [big(factor), 1n];
    if (p < 2n || k < 1n || k * BigInt(bitLength(p) - 1) > bitLength(n)) return undefined;
    powers.set(p, (powers.get(p) ?? 1n) * pow(p, k));
  }
  return kernel.product([...powers.values()]) === n ? powers : undefined;
}

/**
 * b^e modulo n. Given the primes of a large n, it works modulo each prime power; they are trusted to be prime.
 *
 * @throws RangeError if n is not positive, or e is negative and b has no inverse.
 * @example
 * modPow(5n, 4n, 35n, [5n, 7n]); // 30n
 */
export function modPow(
  b: number | bigint,
  e: number | bigint,
  n: number | bigint,
  primeFactorization?: PrimeFactor[],
): bigint {
  const [base, exponent, modulus] = [big(b), big(e), big(n)];
  const powers = primeFactorization && modulus >= SPLIT_FROM && powersByPrime(primeFactorization, modulus);
  if (!powers) return fastModPow(base, exponent, modulus);
  // Euler's theorem shortens the exponent only where the base is a unit.
  const residues = Array.from(powers, ([p, power]) =>
    fastModPow(base, base % p === 0n ? exponent : exponent % (power - power / p), power),
  );
  return crt(residues, [...powers.values()], modulus);
}
