import {
  batchFactor,
  batchFactorPacked,
  batchGcd,
  factorOverPrimes,
  matchPrimes,
  sharedFactors,
  smoothParts,
} from "primekit";
import { describe, expect, test } from "vitest";
import { kernel } from "../../../dist/kernel/index.js";
import { isPortable, pari, scale, testRandom } from "../../support/index.ts";

const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
const primesFrom = (start, count) => pari(`p=${start};for(i=1,${count},print(p=nextprime(p+1)))`).map(BigInt);
const smallPrimes = primesFrom(1, 1500);
const largePrimes = primesFrom("2^100", 900);
const multiplyAll = (values) => values.reduce((all, value) => all * value, 1n);

describe("shared factors", () => {
  const [p, q, r, s, t, u, v] = largePrimes;

  test("batchGcd is the gcd with the product of the others", () => {
    const random = testRandom(1);
    expect([batchGcd([]), batchGcd([6]), batchGcd([1, 1]), batchGcd([4, 2, 2])]).toEqual([
      [],
      [1n],
      [1n, 1n],
      [4n, 2n, 2n],
    ]);
    const values = Array.from({ length: 300 }, (_, i) =>
      random.integer(i === 99 ? 5000 : random.between(1, 400)),
    );
    const all = multiplyAll(values);
    const expected = values.map((value) => euclid(value, (all / value) % value));
    expect(batchGcd(values)).toEqual(expected);
    // Short runs take the path of a list whose product is too long for one tree.
    for (const runBits of [3000, 45_000]) {
      expect(kernel.batchGcd(values, runBits)).toEqual(expected);
      expect(kernel.productResidues(values, largePrimes.slice(0, 30), runBits)).toEqual(
        largePrimes.slice(0, 30).map((prime) => all % prime),
      );
    }
  });

  test("sharedFactors tells duplicates from moduli that share both primes", () => {
    const moduli = [p * q, u * v, q * r, 1n, r * p, s * t, u * v, 1n, p * q];
    expect(batchGcd(moduli)).toEqual([p * q, u * v, q * r, 1n, r * p, 1n, u * v, 1n, p * q]);
    const either = (...primes) => expect.toBeOneOf(primes);
    expect(sharedFactors(moduli)).toEqual([
      { index: 0, divisor: either(p, q), duplicateOf: 8 },
      { index: 1, divisor: undefined, duplicateOf: 6 },
      { index: 2, divisor: either(q, r), duplicateOf: undefined },
      { index: 4, divisor: either(r, p), duplicateOf: undefined },
      { index: 6, divisor: undefined, duplicateOf: 1 },
      { index: 8, divisor: either(p, q), duplicateOf: 0 },
    ]);
    expect(sharedFactors([p, p * q]).map(({ divisor }) => divisor)).toEqual([undefined, p]);
  });

  test("sharedFactors splits a ring in which every prime is shared", () => {
    const ring = largePrimes.slice(0, 200);
    const moduli = ring.map((prime, i) => prime * ring[(i + 77) % ring.length]);
    const findings = sharedFactors(moduli);
    const splits = ({ index, divisor }) => ring.includes(divisor) && moduli[index] % divisor === 0n;
    expect(findings.filter(splits).length).toBe(moduli.length);
  });
});

describe("Bernstein's method", () => {
  test("batchFactor agrees with PARI/GP", () => {
    const random = testRandom(2);
    const values = Array.from({ length: (isPortable ? 1000 : 9000) * scale }, () =>
      random.integer(random.between(20, 36)),
    );
    values.push(1n, 2n, 2n ** 35n, 3n ** 22n, 262_139n ** 2n, values[0]);
    const expected = pari(
      `foreach([${values}],n,f=factor(n);print("=",strjoin(vector(#f~,i,Str(f[i,1],"^",f[i,2]))," ")))`,
    );
    const format = (factors) => `=${factors.map(({ prime, exponent }) => `${prime}^${exponent}`).join(" ")}`;
    expect(batchFactor(values).map(format)).toEqual(expected);
    expect([batchFactor([]), batchFactor([1])]).toEqual([[], [[]]]);
    expect(batchFactor(BigUint64Array.from(values.map(BigInt))).map(format)).toEqual(expected);
    expect(() => batchFactor(BigUint64Array.of(6n, 0n))).toThrow("values[1] must be positive");
    expect(() => batchFactor(BigUint64Array.of(2n ** 56n))).toThrow("values must be below 2^56");
    expect(batchFactorPacked([12, 1, 35])).toEqual({
      starts: Uint32Array.of(0, 3, 3, 5),
      primes: BigUint64Array.of(2n, 2n, 3n, 5n, 7n),
    });
  });

  test.each([60, 64, 300])("factors %i-bit values over a set of primes as trial division does", (bits) => {
    const random = testRandom(bits);
    const values = Array.from({ length: 150 }, () => random.integer(bits));
    values.push(1n, 2n ** BigInt(bits - 1), 3n ** 37n);
    const primes = smallPrimes.filter((_, i) => i % 5 !== 2);
    const expected = values.map((value) => {
      const result = { factors: [], cofactor: value };
      for (const prime of primes) {
        let exponent = 0;
        for (; result.cofactor % prime === 0n; result.cofactor /= prime) exponent++;
        if (exponent > 0) result.factors.push({ prime, exponent });
      }
      return result;
    });
    const disordered = [...primes.toReversed(), 2, 3];
    expect(factorOverPrimes(values, disordered)).toEqual(expected);
    expect(smoothParts(values, disordered)).toEqual(values.map((value, i) => value / expected[i].cofactor));
    expect(matchPrimes(values, disordered)).toEqual(
      expected.map(({ factors }) => factors.map(({ prime }) => prime)),
    );
  });

  test("matchPrimes finds known primes in moduli", () => {
    const moduli = Array.from({ length: 450 }, (_, i) => largePrimes[i] * largePrimes[899 - i]);
    const known = largePrimes.filter((_, i) => i % 7 === 0 || i % 11 === 0);
    expect(matchPrimes(moduli, known)).toEqual(moduli.map((n) => known.filter((prime) => n % prime === 0n)));
    expect(kernel.dividingPrimes(moduli, known, 10_000)).toEqual(kernel.dividingPrimes(moduli, known, 1e6));
    expect([matchPrimes([], known), matchPrimes([6], []), smoothParts([6], [])]).toEqual([[], [[]], [1n]]);
  });

  test("huge exponents take few divisions", () => {
    const n = 3n ** 20_001n * 7n;
    expect(factorOverPrimes([n], [2, 3])).toEqual([
      { factors: [{ prime: 3n, exponent: 20_001 }], cofactor: 7n },
    ]);
    expect(smoothParts([n], [3])[0] === n / 7n).toBe(true);
  });
});
