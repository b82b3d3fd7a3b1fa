import fc from "fast-check";
import { multiply, square } from "primekit";
import { expect, test } from "vitest";
import { isPortable, scale, testRandom, thrownBy } from "../support/index.ts";

const power = (limbs) => 1n << BigInt(64 * limbs);
const ones = (limbs) => power(limbs) - 1n;
const onesProduct = (a, b) => power(a + b) - power(a) - power(b) + 1n;

test("agrees with * on small operands of either sign", () => {
  const operand = fc.bigInt({ min: -power(80), max: power(80) });
  fc.assert(fc.property(operand, operand, (a, b) => multiply(a, b) === a * b && square(a) === a * a));
  expect([multiply(0, power(500)), multiply(-3, 4), square(-5)]).toEqual([0n, -12n, 25n]);
});

test("agrees with * on balanced and lopsided operands", () => {
  const random = testRandom();
  for (let round = 0; round < 150 * scale; round++) {
    const [a, b] = [0, 1].map(() => random.integer(Math.floor(2 ** (random.between(100, 190) / 10))));
    expect(multiply(-a, b) === -a * b, `round ${round}`).toBe(true);
    expect(square(a) === a * a, `round ${round}`).toBe(true);
  }
});

test("adds up the slices of a long operand, wherever the last one ends", () => {
  const random = testRandom(1);
  for (const short of [13, 14, 80, 171, 340]) {
    const slice = Math.max(512, 2 ** Math.ceil(Math.log2(3 * short))) - short;
    for (const long of [-1, 0, 1, short].map((extra) => 16 * slice + extra)) {
      const [a, b] = [random.integer(64 * long), random.integer(64 * short)];
      expect(multiply(a, b) === a * b, `${long} by ${short} limbs`).toBe(true);
      expect(multiply(ones(long), ones(short)) === onesProduct(long, short)).toBe(true);
    }
  }
});

test("is exact on all-ones operands at every boundary of a transform's length", () => {
  for (let levels = 6; levels <= (isPortable ? 13 : 18); levels++) {
    const sixteenths = levels <= 13 ? [16, 17, 18, 20, 22, 24, 26, 28] : [16, 20, 26];
    for (const length of sixteenths.map((part) => (part << levels) / 16)) {
      for (const extra of [0, 1, 2]) {
        const [a, b] = [length / 2, length / 2 + extra];
        const product = extra === 0 ? square(ones(a)) : multiply(ones(a), ones(b));
        expect(product === onesProduct(a, b), `${a} by ${b} limbs`).toBe(true);
      }
    }
  }
});

test("is exact on all-ones operands on both sides of the coefficient bound", (context) => {
  context.skip(!["avx512ifma", "avx2"].includes(process.env.PRIMEKIT_CPU), "only transforms have the bound");
  for (const limbs of [2 ** 22 - 2 ** 11, 2 ** 22]) {
    expect(square(ones(limbs)) === onesProduct(limbs, limbs)).toBe(true);
  }
});

test("carries through long runs of ones, on any number of threads", () => {
  const a = ones(70_000) - testRandom().integer(64 * 20_000);
  const b = power(50_000) + ones(9_000);
  const expected = a * b;
  for (const threads of [1, 2, 5]) expect(multiply(a, b, { threads }) === expected).toBe(true);
});

test("refuses bad arguments and results past the limit", () => {
  expect(thrownBy(() => multiply("2", 3))).toMatchObject({ name: "TypeError", code: "ERR_INVALID_TYPE" });
  expect(thrownBy(() => square(2 ** 53))).toMatchObject({ name: "RangeError", code: "ERR_UNSAFE_INTEGER" });
  expect(thrownBy(() => square(1n << (2n ** 29n + 1n))).message).toMatch(/limit of 2\^30 bits/);
});
