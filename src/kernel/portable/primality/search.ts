// A remainder tree gives n modulo all small primes at once, and they sieve a window next to n.

import { bitLength } from "../../../runtime/bits.js";
import { report } from "../../../runtime/job.js";
import { remainders } from "../arithmetic/trees.js";
import { primesUpTo } from "../sieve/small-primes.js";
import { isProbablePrime, passesBailliePsw } from "./is-prime.js";

// Below this size, trial division of each candidate is as quick as a sieve.
const SIEVE_FROM_BITS = 350;

/** Sieving pays until a prime is the time of all the tests over the time of one remainder. */
const sieveDepth = (bits: number): number => Math.min(Math.ceil(bits ** 3 / 5000), 2 ** 24);

/** The first prime of start, start + step, …, for an odd start above 2 and a step of ±2. */
function searchFrom(first: bigint, step: bigint): bigint {
  const bits = bitLength(first);
  let start = first;
  if (bits < SIEVE_FROM_BITS) {
    while (!isProbablePrime(start)) start += step;
    return start;
  }
  const primes = primesUpTo(sieveDepth(bits)).subarray(1);
  const moduli = BigUint64Array.from(primes, BigInt);
  const struck = new Uint8Array(4 * bits);
  for (let tested = 0; ; start += step * BigInt(struck.length)) {
    struck.fill(0);
    remainders(start, moduli).forEach((residue, k) => {
      const prime = primes[k];
      const distance = step < 0n ? Number(residue) : (prime - Number(residue)) % prime;
      for (let i = (distance % 2 === 0 ? distance : distance + prime) / 2; i < struck.length; i += prime) {
        struck[i] = 1;
      }
    });
    for (let i = struck.indexOf(0); i >= 0; i = struck.indexOf(0, i + 1)) {
      report("testing candidates", tested++);
      const candidate = start + step * BigInt(i);
      if (passesBailliePsw(candidate)) return candidate;
    }
  }
}

export function nextPrime(n: bigint): bigint {
  return n < 2n ? 2n : searchFrom((n + 1n) | 1n, 2n);
}

export function previousPrime(n: bigint): bigint {
  return n === 3n ? 2n : searchFrom((n - 2n) | 1n, -2n);
}
