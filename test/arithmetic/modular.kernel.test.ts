import fc from "fast-check";
import { jacobi, kronecker, modInverse, modPow } from "primekit";
import { describe, expect, test } from "vitest";
import { isPortable, pari, scale, testRandom, thrownBy } from "../support/index.ts";

function plainPower(base, exponent, modulus) {
  let power = 1n % modulus;
  for (const bit of exponent.toString(2)) power = (power * power * (bit === "1" ? base : 1n)) % modulus;
  return (power + modulus) % modulus;
}

const ones = (bits) => (1n << BigInt(bits)) - 1n;

describe("modPow", () => {
  test("agrees with V8 on small operands of either sign", () => {
    const natural = fc.bigInt(0n, ones(130));
    fc.assert(
      fc.property(fc.bigInt(), natural, natural, (base, exponent, below) => {
        expect(modPow(base, exponent, below + 1n)).toBe(plainPower(base, exponent, below + 1n));
      }),
    );
  });

  // A vector holds 416 bits, and four are kept spare.
  const boundaries = [1, 2, 3, 4, 5, 10].flatMap((vectors) => [416 * vectors - 4, 416 * vectors - 3]);
  test.each([64, 65, 320, 321, ...boundaries])("at %i bits, with carries that ripple", (bits) => {
    const random = testRandom(bits);
    const moduli = [ones(bits), ones(bits - 1) + 2n, random.integer(bits) | 1n, random.integer(bits) & ~1n];
    for (const modulus of moduli) {
      for (const base of [modulus - 1n, ones(bits >> 1), random.integer(bits + 9), modulus]) {
        const exponent = random.integer(bits < 1000 ? 130 : 42);
        expect(modPow(base, exponent, modulus)).toBe(plainPower(base, exponent, modulus));
      }
    }
  });

  test.skipIf(isPortable)("agrees with PARI in each ring that a long power can take", () => {
    const random = testRandom(1);
    const cases = [
      [random.integer(1000) | 1n, 70_000],
      [random.integer(6000) | 1n, 2400],
      [random.integer(10_500) | 1n, 600],
      [random.integer(28_998) | 1n, 100],
      [ones(28_999) - 2n ** 9000n, 100],
      [random.integer(70_000) | 1n, 24],
      [random.integer(3000) << 9000n, 9100],
      [1n << 20_000n, 300],
      [(12_345n << 15_000n) + 1n, 400],
      [(ones(64) << 15_000n) - 1n, 400],
      [ones(15_000), 400],
    ].map(([modulus, bits]) => [random.below(modulus) | 1n, random.integer(bits), modulus]);
    const script = cases.map(([b, e, m]) => `print(lift(Mod(${b},${m})^${e}))`).join("\n");
    expect(cases.map(([b, e, m]) => modPow(b, e, m))).toEqual(pari(script).map(BigInt));
  });

  test("an even base vanishes modulo a power of two only in due course", () => {
    const modulus = (ones(2000) - 8n) << 700n;
    for (const exponent of [699n, 700n, 701n, 1n << 699n]) {
      expect(modPow(6n, exponent, modulus)).toBe(plainPower(6n, exponent, modulus));
    }
  });

  test("takes an exponent of millions of bits", () => {
    const exponent = (1n << 1_100_000n) + 12_345n;
    expect(modPow(3n, exponent, 1_000_003n)).toBe(plainPower(3n, exponent % 1_000_002n, 1_000_003n));
  });

  test("edge cases and errors", () => {
    expect([modPow(0, 0, 7), modPow(5, 0, 1), modPow(5, -3, 1), modPow(3, -1, 11)]).toEqual([1n, 0n, 0n, 4n]);
    expect(thrownBy(() => modPow(2, 3, -5)).message).toBe("modPow: modulus must be positive, got -5");
    expect(thrownBy(() => modPow(2, -1, 4))).toMatchObject({ name: "RangeError", code: "ERR_NO_INVERSE" });
    expect(thrownBy(() => modPow("2", 1, 4))).toMatchObject({ name: "TypeError" });
  });

  test.each([200, 3000, 100_000])("a long power of %i bits stops at its timeout", (bits) => {
    const call = () => modPow(3n, ones(2 ** 23), testRandom().integer(bits) | 1n, { timeout: 5 });
    expect(thrownBy(call)).toMatchObject({ code: "ERR_TIMEOUT" });
  });
});

test("modInverse inverts", () => {
  expect([modInverse(-3, 2), modInverse(0, 1), modInverse(5, 1)]).toEqual([1n, 0n, 0n]);
  expect(thrownBy(() => modInverse(6, 9))).toMatchObject({ name: "RangeError", code: "ERR_NO_INVERSE" });
  expect(thrownBy(() => modInverse(1, 0))).toMatchObject({ code: "ERR_OUT_OF_DOMAIN" });
  for (const exponent of [13, 31, 61, 89, 521, 4423]) {
    const modulus = ones(exponent);
    const a = -1n - testRandom(exponent).below(modulus - 1n);
    const inverse = modInverse(a, modulus);
    expect([(a * inverse - 1n) % modulus, inverse > 0n && inverse < modulus]).toEqual([0n, true]);
  }
});

test("the symbols agree with PARI", () => {
  const random = testRandom(2);
  const small = Array.from({ length: 19 }, (_, index) => BigInt(index - 9));
  const draw = () => random.integer(random.between(1, 300)) * (random.between(0, 1) ? 1n : -1n);
  const pairs = [
    ...small.flatMap((a) => small.map((n) => [a, n])),
    ...Array.from({ length: 200 * scale }, () => [draw(), draw()]),
  ];
  const expected = pari(pairs.map(([a, n]) => `print(kronecker(${a},${n}))`).join("\n")).map(Number);
  expect(pairs.map(([a, n]) => kronecker(a, n))).toEqual(expected);
  expect([jacobi(1001, 9907), jacobi(0, 1), jacobi(3, 9)]).toEqual([-1, 1, 0]);
  for (const n of [0, 4, -3]) expect(thrownBy(() => jacobi(1, n)).code).toBe("ERR_OUT_OF_DOMAIN");
});
