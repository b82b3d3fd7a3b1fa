import {
  batchFactor,
  batchFactorPacked,
  batchGcd,
  binomial,
  divRem,
  factorial,
  fibonacci,
  gcd,
  isqrt,
  parseInteger,
  perfectPower,
  pow,
  toDecimal,
} from "primekit";
import { seededRandom } from "#internal/runtime/random.js";
import type { Comparison } from "../harness/comparison.js";
import { gmp, selfPeer, timeGmp } from "../harness/peers.js";
import { digestInteger, timeCall } from "../harness/timing.js";

type Row = Pick<Comparison, "id" | "job" | "target" | "slow">;
type Operands = (seed: bigint) => bigint[];

const toHex = (values: bigint[]): string => values.map((value) => value.toString(16)).join("\n");

/** Random numbers of exactly these sizes. */
function randomOperands(sizes: () => number[]): Operands {
  return (seed) => {
    const random = seededRandom(seed);
    return sizes().map((bits) => random.bits(bits) | (1n << BigInt(bits - 1)));
  };
}
const ofBits = (...sizes: number[]): Operands => randomOperands(() => sizes);
const many = (count: number, bits: number): Operands => randomOperands(() => Array(count).fill(bits));

/** A row against the job of that name in a program of bench/peers. */
function againstGmp<T>(
  row: Row,
  [program, job]: [string, string],
  operands: Operands,
  work: (operands: bigint[]) => T,
  digest: (result: T) => string,
): Comparison {
  return {
    ...row,
    peer: gmp,
    ours(seed) {
      const values = operands(seed);
      return timeCall(() => work(values), digest);
    },
    theirs: (seed) => timeGmp(program, [job], toHex(operands(seed))),
  };
}

function integerRow(
  row: Row,
  job: string,
  operands: Operands,
  work: (a: bigint, b: bigint) => bigint,
): Comparison {
  return againstGmp(row, ["arithmetic", job], operands, ([a, b]) => work(a, b), digestInteger);
}

/** The hash that bench/peers/arithmetic.cpp prints. */
function hashDigits(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (31 * hash + text.charCodeAt(i)) >>> 0;
  return String(hash);
}

function batchGcdRow(row: Row, count: number): Comparison {
  return againstGmp(row, ["trees", "batchGcd"], many(count, 2048), batchGcd, (gcds) =>
    digestInteger(gcds.reduce((sum, value) => sum + value)),
  );
}

const parsed = ofBits(2 ** 25);

export const comparisons: Comparison[] = [
  integerRow(
    { id: "factorial", job: "factorial(10^7)", target: 5 },
    "factorial",
    () => [10n ** 7n],
    (n) => factorial(n),
  ),
  {
    id: "factorial-threads",
    job: "factorial(10^7) on two threads",
    peer: selfPeer("one thread"),
    target: 1.5,
    ours: () => timeCall(() => factorial(1e7, { threads: 2 }), digestInteger),
    theirs: () => timeCall(() => factorial(1e7, { threads: 1 }), digestInteger),
  },
  integerRow(
    { id: "binomial", job: "binomial(10^8, 5·10^7)", target: 2 },
    "binomial",
    () => [10n ** 8n, 5n * 10n ** 7n],
    binomial,
  ),
  integerRow(
    { id: "fibonacci", job: "fibonacci(10^8)" },
    "fibonacci",
    () => [10n ** 8n],
    (n) => fibonacci(n),
  ),
  integerRow(
    { id: "divide", job: "divRem, 2^25 by 2^24 bits" },
    "divRem",
    ofBits(2 ** 25, 2 ** 24),
    (a, b) => divRem(a, b).quotient,
  ),
  integerRow({ id: "isqrt", job: "isqrt, 2^25 bits" }, "isqrt", ofBits(2 ** 25), (n) => isqrt(n)),
  integerRow({ id: "gcd", job: "gcd, 2^23 bits" }, "gcd", ofBits(2 ** 23, 2 ** 23), gcd),
  integerRow(
    { id: "perfect-power", job: "perfectPower(10^10000000+13)", target: 5 },
    "perfectPower",
    () => [pow(10, 1e7) + 13n],
    (n) => (perfectPower(n) === undefined ? 0n : 1n),
  ),
  againstGmp(
    { id: "to-decimal", job: "toDecimal, 2^25 bits", target: 3 },
    ["arithmetic", "toDecimal"],
    ofBits(2 ** 25),
    ([n]) => toDecimal(n),
    hashDigits,
  ),
  {
    id: "parse-integer",
    job: "parseInteger, 2^25 bits",
    peer: gmp,
    ours(seed) {
      const text = toDecimal(parsed(seed)[0]);
      return timeCall(() => parseInteger(text), digestInteger);
    },
    theirs: (seed) => timeGmp("arithmetic", ["parseInteger"], toHex(parsed(seed))),
  },
  againstGmp(
    { id: "bernstein", job: "Bernstein's method on 10^6 50-bit numbers", target: 3 },
    ["trees", "batchFactor"],
    many(1e6, 50),
    batchFactorPacked,
    ({ primes }) => digestInteger(primes.reduce((sum, prime) => sum + prime, 0n)),
  ),
  againstGmp(
    { id: "bernstein-objects", job: "the same, with an object for each factor", slow: true },
    ["trees", "batchFactor"],
    many(1e6, 50),
    batchFactor,
    (results) =>
      digestInteger(results.flat().reduce((sum, { prime, exponent }) => sum + prime * BigInt(exponent), 0n)),
  ),
  batchGcdRow({ id: "batch-gcd-10k", job: "batchGcd of 10^4 2048-bit numbers" }, 1e4),
  batchGcdRow({ id: "batch-gcd-100k", job: "batchGcd of 10^5 2048-bit numbers", target: 3, slow: true }, 1e5),
  {
    id: "batch-gcd-million",
    job: "batchGcd of 10^6 2048-bit numbers",
    slow: true,
    ours(seed) {
      const values = many(1e6, 2048)(seed);
      return timeCall(
        () => batchGcd(values),
        (gcds) => String(gcds.length),
      );
    },
  },
];
