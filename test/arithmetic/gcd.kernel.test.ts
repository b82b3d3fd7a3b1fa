import { extendedGcd, fibonacci, gcd, lcm, multiply } from "primekit";
import { expect, test } from "vitest";
import { isPortable, pari, scale, testRandom } from "../support/index.ts";
import { EDGES, hex, shapes, sizesUpTo } from "./cases.ts";

const abs = (n) => (n < 0n ? -n : n);

test("gcd, lcm and extendedGcd agree with PARI/GP", () => {
  const random = testRandom(1);
  const pairs = EDGES.flatMap((a) => EDGES.map((b) => [a, b]));
  for (const bits of sizesUpTo(random, 5000, 1 + 0.1 / scale)) {
    const common = random.integer(random.between(1, bits));
    pairs.push([common * random.integer(bits), -common * random.integer(random.between(1, 2 * bits))]);
    pairs.push([-random.integer(bits), random.integer(bits)]);
  }
  const script = pairs.map(
    ([a, b]) => `a=${hex(a)};b=${hex(b)};[x,y,g]=gcdext(a,b);print(g," ",abs(lcm(a,b))," ",g," ",x," ",y)`,
  );
  const ours = pairs.map(([a, b]) => [gcd(a, b), lcm(a, b), ...Object.values(extendedGcd(a, b))].join(" "));
  expect(ours).toEqual(pari(script.join("\n")));
});

/** A common divisor that is a combination of a and b is the greatest. */
function expectBezout(a, b, label) {
  const { gcd: divisor, x, y } = extendedGcd(a, b);
  expect(multiply(a, x) + multiply(b, y) === divisor && a % divisor === 0n && b % divisor === 0n, label).toBe(
    true,
  );
  expect(2n * abs(x) <= abs(b / divisor) && divisor > 0n, label).toBe(true);
  expect(gcd(a, b) === divisor, label).toBe(true);
}

test("the half-gcd copes with huge quotients, none, and large common factors", () => {
  const random = testRandom(2);
  const bits = 130_000;
  const [plain, power, ones, sparse, even] = shapes(random, bits);
  let [above, below] = [1n, 0n];
  while (above < power) [above, below] = [above * random.integer(random.between(1, 8) ** 4) + below, above];
  const cases = {
    random: [plain, -random.integer(bits)],
    lopsided: [-random.integer(bits * 3), plain],
    "long second": [random.integer(70), plain],
    close: [plain, plain + 2n ** 100n],
    equal: [plain, plain],
    half: [-3n * plain, 2n * plain],
    powers: [power, even],
    ones: [ones, sparse],
    "quotients of 1": [fibonacci(bits * 1.5), fibonacci(bits * 1.5 - 1)],
    "long quotients": [above, below],
    common: [plain * random.integer(bits / 2), plain * random.integer(bits / 2)],
  };
  for (const [label, [a, b]] of Object.entries(cases)) expectBezout(a, b, label);
  expect(extendedGcd(-plain, 0)).toEqual({ gcd: plain, x: -1n, y: 0n });
  expect(extendedGcd(0, -plain)).toEqual({ gcd: plain, x: 0n, y: -1n });
});

test("the gcd of Fibonacci numbers is that of their indices", () => {
  const unit = isPortable ? 3000 : 400_000;
  expect(gcd(fibonacci(5 * unit), fibonacci(7 * unit)) === fibonacci(unit)).toBe(true);
});
