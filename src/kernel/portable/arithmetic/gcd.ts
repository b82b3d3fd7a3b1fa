// The half-gcd, in O(M(n) log n). The first half of Euclid's quotients depends on the top half of the numbers
// alone, so they are found there, recursively, and applied to the whole as one matrix. The recursion ends in
// Lehmer's step on doubles.
//
// Nothing rests on the quotients being Euclid's own: any matrix of determinant ±1 keeps the gcd. So the last
// quotients of a truncated pair may be wrong, and a sign or the order is simply put right afterwards.

import { abs, bitLength, mod } from "../../../runtime/bits.js";
import { poll } from "../../../runtime/job.js";
import { fitsWord, wordGcd } from "./euclid.js";

/** A number, with the x and y that make it from the starting pair as a·x + b·y. */
type Row = readonly [value: bigint, x: bigint, y: bigint];
/** Two rows, the first with the larger value and neither with a negative one. */
type Pair = readonly [Row, Row];

const DOUBLE_BITS = 53;
const DOUBLE_LIMIT = 1n << 53n;
// Below this size, Lehmer's quadratic method is the faster.
const RECURSION_BITS = 60_000;

const startingPair = (a: bigint, b: bigint): Pair => [
  [a, 1n, 0n],
  [b, 0n, 1n],
];

/** The steps that take doubles a ≥ b until b is below 2^goal. */
function reduceDoubles(a: number, b: number, goal: number): Pair {
  const bound = 2 ** goal;
  let [r, x, y, nextR, nextX, nextY] = [a, 1, 0, b, 0, 1];
  while (nextR >= bound) {
    const quotient = Math.floor(r / nextR);
    [r, nextR] = [nextR, r - quotient * nextR];
    [x, nextX] = [nextX, x - quotient * nextX];
    [y, nextY] = [nextY, y - quotient * nextY];
  }
  return [
    [BigInt(r), BigInt(x), BigInt(y)],
    [BigInt(nextR), BigInt(nextX), BigInt(nextY)],
  ];
}

function combine([, x, y]: Row, [first, second]: Pair): Row {
  const row: Row = [x * first[0] + y * second[0], x * first[1] + y * second[1], x * first[2] + y * second[2]];
  return row[0] < 0n ? [-row[0], -row[1], -row[2]] : row;
}

function divisionStep([first, second]: Pair): Pair {
  return [second, combine([0n, 1n, -(first[0] / second[0])], [first, second])];
}

/** Takes off up to `bits` bits by the steps of the top 2·bits bits, or else by one division. */
function advance(pair: Pair, size: number, bits: number): Pair {
  const [[a], [b]] = pair;
  const dropped = Math.max(0, size - 2 * bits);
  const [topA, topB] = [a >> BigInt(dropped), b >> BigInt(dropped)];
  const goal = size - dropped - bits;
  const steps =
    topA < DOUBLE_LIMIT
      ? reduceDoubles(Number(topA), Number(topB), goal)
      : reduce(startingPair(topA, topB), goal);
  const [first, second] = [combine(steps[0], pair), combine(steps[1], pair)];
  const next: Pair = first[0] < second[0] ? [second, first] : [first, second];
  return next[0][0] < a && next[1][0] < b ? next : divisionStep(pair);
}

/** Reduces the pair until its smaller value is below 2^goal. */
function reduce(start: Pair, goal: number): Pair {
  const bound = 1n << BigInt(goal);
  let pair = start;
  const longestStride = Math.ceil(bitLength(start[0][0]) / 4);
  while (pair[1][0] >= bound) {
    const size = bitLength(pair[0][0]);
    if (size > RECURSION_BITS) poll();
    const stride = size > RECURSION_BITS ? Math.min(longestStride, size >> 1) : DOUBLE_BITS >> 1;
    pair = advance(pair, size, Math.min(stride, size - goal, Math.ceil(size / 3)));
  }
  return pair;
}

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [abs(a), abs(b)];
  while (y !== 0n) {
    if (fitsWord(x) && fitsWord(y)) return wordGcd(x, y);
    [x, y] = [y, x % y];
    // Rows of zeros cost nothing to carry along.
    if (y >> 128n !== 0n) {
      [[x], [y]] = reduce(
        [
          [x, 0n, 0n],
          [y, 0n, 0n],
        ],
        bitLength(x) >> 1,
      );
    }
  }
  return x;
}

export function extendedGcd(a: bigint, b: bigint): [gcd: bigint, x: bigint, y: bigint] {
  const sign = (n: bigint): bigint => (n < 0n ? -1n : n > 0n ? 1n : 0n);
  if (b === 0n) return [abs(a), sign(a), 0n];
  // Only x is carried along, and y follows from it.
  let pair: Pair = [
    [abs(b), 0n, 0n],
    [abs(a % b), 1n, 0n],
  ];
  while (pair[1][0] !== 0n) {
    pair = pair[0][0] >> 128n === 0n ? divisionStep(pair) : reduce(pair, bitLength(pair[1][0]) >> 1);
  }
  const [divisor, anyX] = pair[0];
  const period = abs(b) / divisor;
  const residue = mod(anyX, period);
  const x = sign(a) * (2n * residue > period ? residue - period : residue);
  return [divisor, x, (divisor - a * x) / b];
}
