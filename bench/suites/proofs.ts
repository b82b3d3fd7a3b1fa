import { nextPrime, provePrime, verifyCertificate } from "primekit";
import type { Comparison, Timing } from "../harness/comparison.js";
import { pari, timePari } from "../harness/peers.js";
import { timeCall } from "../harness/timing.js";

/** Primes with no special form. One proof's time is a matter of luck, so a row proves several. */
function primesFor(digits: number, count: number, seed: bigint): bigint[] {
  const least = 10n ** BigInt(digits - 1);
  return Array.from({ length: count }, (_, index) =>
    nextPrime(least + ((seed + BigInt(index) + 12_345n) ** BigInt(digits) % (8n * least))),
  );
}

/** The result is how many of the certificates their own prover's verifier accepts. */
function ours(primes: bigint[]): Timing {
  return timeCall(
    () => primes.map((n) => provePrime(n)),
    (proofs) =>
      String(proofs.filter((proof) => proof !== undefined && verifyCertificate(proof).valid).length),
  );
}

function theirs(primes: bigint[]): Timing {
  const setup = `N=[${primes.join(",")}]`;
  return timePari(setup, "C=apply(primecert,N)", "vecsum(apply(primecertisvalid,C))");
}

function proving(digits: number, count: number, extra: Partial<Comparison>): Comparison {
  return {
    id: `prove-${digits}`,
    job: `prove ${count === 1 ? "a prime" : `${count} primes`} of ${digits} digits`,
    peer: pari,
    ours: (seed) => ours(primesFor(digits, count, seed)),
    theirs: (seed) => theirs(primesFor(digits, count, seed)),
    ...extra,
  };
}

export const comparisons: Comparison[] = [
  proving(100, 10, { target: 1 }),
  proving(300, 3, { target: 1 }),
  proving(500, 2, { target: 2 }),
  proving(1000, 1, { slow: true }),
];
