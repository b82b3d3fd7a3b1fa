import { factorial, iroot, isqrt, isSquare, perfectPower, pow, square } from "primekit";
import { expect, test } from "vitest";
import { isPortable, pari, scale, testRandom } from "../support/index.ts";
import { EDGES, hex, shapes, sizesUpTo } from "./cases.ts";

const largest = isPortable ? 20_000 : 300_000;

test("isqrt and isSquare step at the squares", () => {
  const random = testRandom(1);
  expect([0, 1, 2, 3, 4].map((n) => isqrt(n))).toEqual([0n, 1n, 1n, 1n, 2n]);
  expect([-4, -1, 0, 1, 2].map((n) => isSquare(n))).toEqual([false, false, true, true, false]);
  for (const bits of [26, 27, 32, 33, ...sizesUpTo(random, largest, 1 + 1 / scale)]) {
    for (const root of shapes(random, bits)) {
      const n = square(root);
      expect(
        [isqrt(n - 1n) + 1n, isqrt(n), isqrt(n + 2n * root)].map((value) => value === root),
        `${bits} bits`,
      ).toEqual([true, true, true]);
      expect([isSquare(n - 1n), isSquare(n), isSquare(n + 1n)], `${bits} bits`).toEqual([false, true, false]);
    }
  }
});

test("iroot steps at the powers", () => {
  const random = testRandom(2);
  for (const k of [1, 3, 4, 7, 64, 1001]) {
    for (const bits of [...sizesUpTo(random, 10_000 / k, 1 + 1 / scale), Math.ceil(largest / 2 / k)]) {
      for (const root of shapes(random, bits).slice(0, 3)) {
        const [n, next] = [pow(root, k), pow(root + 1n, k)];
        const roots = [iroot(n - 1n, k) + 1n, iroot(n, k), iroot(n + random.below(next - n), k)];
        expect(
          roots.map((value) => value === root),
          `${bits} bits, k = ${k}`,
        ).toEqual([true, true, true]);
      }
    }
  }
  const big = 3n ** 100_000n;
  expect([iroot(-1001, 3), iroot(0, 5), iroot(big, 10n ** 40n), iroot(big, 100_001)]).toEqual([
    -10n,
    0n,
    1n,
    2n,
  ]);
});

test("perfectPower agrees with PARI/GP", () => {
  const random = testRandom(3);
  const values = [...EDGES, ...Array.from({ length: 600 }, (_, i) => BigInt(i - 300))];
  for (let i = 0; i < 120 * scale; i++) {
    const power = random.integer(random.between(2, 150)) ** BigInt(random.between(2, 40));
    values.push(power, -power, power + 1n, power << 6n);
  }
  const script = values.map(
    (n) => `n=${hex(n)};k=if(abs(n)>1,ispower(n,,&b));print(if(k,Str(b,"^",k),"none"))`,
  );
  const ours = values
    .map((n) => perfectPower(n))
    .map((power) => (power ? `${power.base}^${power.exponent}` : "none"));
  expect(ours).toEqual(pari(script.join("\n")));
});

test("perfectPower finds large exponents, large bases and bases with no small factor", () => {
  const mersenne = 2n ** 521n - 1n;
  const cases = [
    [2n, 100_003],
    [3n, 30_011],
    [6n, 30_030],
    [15n, 10_007],
    [65_537n, 4099],
    [2n ** 31n - 1n, 1009],
    [2n ** 61n - 1n, 997],
    [mersenne, 210],
    [factorial(2000), 3],
    // Past the size at which GMP is asked first.
    [3n, 250_007],
    [2n ** 31n - 1n, 13_001],
    [mersenne, 770],
  ];
  for (const [base, exponent] of cases) {
    const n = pow(base, exponent);
    expect(perfectPower(n)).toEqual({ base, exponent });
    expect(perfectPower(n + 2n ** 64n * 3n)).toBeUndefined();
  }
  expect(perfectPower(pow(10, largest) + 13n)).toBeUndefined();
});
