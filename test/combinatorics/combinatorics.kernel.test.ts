import { binomial, factorial, fibonacci, multinomial, primorial, productOfPowers } from "primekit";
import { expect, test } from "vitest";
import { isPortable, pari, scale, testRandom } from "../support/index.ts";

const MODULUS = 2n ** 127n - 1n;
const largest = isPortable ? 20_000 : 200_000;
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** Compares values with PARI/GP's, by sign and residue. */
function expectPari(cases, ours, theirs) {
  const script = cases.map((item) => `v=${theirs(item)};print(sign(v)*(abs(v)%${MODULUS}))`);
  const expected = pari(script.join("\n"));
  const labelled = (values) => values.map((value, i) => `${cases[i]}: ${value}`);
  expect(labelled(cases.map((item) => ours(item) % MODULUS))).toEqual(labelled(expected));
}

test("factorial, primorial and fibonacci agree with PARI/GP", () => {
  const random = testRandom(1);
  const some = Array.from({ length: 4 * scale }, () => random.between(100, largest));
  const ns = [...range(0, 95), 2799, 2800, 6199, 6200, 2 ** 14, ...range(17_998, 18_002), ...some];
  expectPari(
    ns,
    (n) => factorial(n),
    (n) => `${n}!`,
  );
  expectPari(
    ns,
    (n) => primorial(n),
    (n) => `vecprod(primes([0,${n}]))`,
  );
  const indices = [...range(-9, -1), ...ns, ...range(10 * largest, 10 * largest + 3)];
  expectPari(
    indices,
    (n) => fibonacci(n),
    (n) => `fibonacci(${n})`,
  );
});

test("binomial agrees with PARI/GP", () => {
  const random = testRandom(2);
  const cases = range(-6, 9).flatMap((n) => range(0, 10).map((k) => [n, k]));
  for (const n of [2n ** 32n, 2n ** 64n - 1n, 2n ** 64n, -(2n ** 64n), 10n ** 40n, factorial(60)]) {
    for (const k of [0, 1, 2, 64, 409, 410, 1001, 2048]) cases.push([n, k]);
  }
  for (const n of [2000, 2001, 31_999, 32_000, 45_999, 46_000, largest])
    cases.push([n, 2000], [n, n >> 1], [-n, 1500]);
  for (let i = 0; i < 20 * scale; i++) cases.push([random.between(-30_000, 30_000), random.between(0, 5000)]);
  expectPari(
    cases,
    ([n, k]) => binomial(n, k),
    ([n, k]) => `binomial(${n},${k})`,
  );
});

test("binomial takes any k", () => {
  const huge = 10n ** 400n;
  expect([binomial(5, -1), binomial(-5, -7), binomial(5, huge)]).toEqual([0n, 0n, 0n]);
  expect([binomial(huge, huge - 1n), binomial(-1, huge + 1n), binomial(-2, huge)]).toEqual([
    huge,
    -1n,
    huge + 1n,
  ]);
});

test("multinomial is a product of binomials", () => {
  const lists = [
    [],
    [0],
    [7],
    [0, 0, 3],
    [1, 4, 4, 2],
    [3000, 3000, 5000],
    [40, 900],
    range(1, 150),
    Array(300).fill(1),
    [2, 10n ** 30n, 3],
    [10n ** 30n, 2000, 5, 5],
  ];
  expectPari(
    lists,
    (ks) => multinomial(ks),
    (ks) => `s=0;v=vecprod([binomial(s+=k,min(k,s-k))|k<-[${ks}]])`,
  );
});

test("productOfPowers multiplies powers", () => {
  const random = testRandom(3);
  const powers = Array.from({ length: 40 }, (_, i) => [
    random.integer(random.between(1, 130)) * (i % 3 ? 1n : -4n),
    random.between(0, 60),
  ]);
  powers.push([2n, 1000], [-2n, 7], [0n, 0]);
  expect(productOfPowers(powers) === powers.reduce((all, [base, k]) => all * base ** BigInt(k), 1n)).toBe(
    true,
  );
  expect(productOfPowers([])).toBe(1n);
  expect(
    productOfPowers(
      new Map([
        [-1n, 10n ** 30n + 1n],
        [3n, 2n],
      ]),
    ),
  ).toBe(-9n);
  expect(
    productOfPowers([
      [0, 1],
      [9, 10n ** 30n],
    ]),
  ).toBe(0n);
});
