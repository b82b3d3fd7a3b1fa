// The half-gcd, in O(M(n) log n). The first half of Euclid's quotients depends on the top half of the numbers
// alone, so they are found there, recursively, and applied to the whole as one matrix. The recursion ends in
// Lehmer's steps on double words.
//
// Nothing rests on the quotients being Euclid's own: any matrix of determinant ±1 keeps the gcd. So the last
// quotients of a truncated pair may be wrong, and a sign or the order is simply put right afterwards.
#include "arithmetic/gcd.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "arithmetic/divide.hpp"
#include "runtime/parallel.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

// What a Lehmer step takes off. Its cofactors fit a signed word, and its last quotient is seldom wrong.
constexpr std::size_t lehmerStride = 61;
// The top part of a pair has this many bits more than twice the stride, for the same reason.
constexpr std::size_t guardBits = 32;

// A number, with the x and y that make it from the starting pair as a·x + b·y. A cofactor that is not wanted
// starts as 0 in both rows, and then costs nothing.
struct Row {
  Integer value;
  Integer x;
  Integer y;
};
constexpr std::array columns{&Row::value, &Row::x, &Row::y};

// first.value ≥ second.value ≥ 0
struct Pair {
  Row first;
  Row second;

  void normalise() {
    for (Row* row : {&first, &second}) {
      if (row->value >= 0) continue;
      for (const auto column : columns) mpz_neg(raw(row->*column), raw(row->*column));
    }
    if (first.value < second.value) std::swap(first, second);
  }
};

void divisionStep(Pair& pair) {
  auto [quotient, remainder] = divRem(pair.first.value, pair.second.value);
  pair.first.value = std::move(remainder);
  pair.first.x -= multiply(quotient, pair.second.x);
  pair.first.y -= multiply(quotient, pair.second.y);
  std::swap(pair.first, pair.second);
}

DoubleWord doubleWordAt(const Integer& n, std::size_t from) {
  const auto limb = [&](std::size_t i) -> DoubleWord {
    return mpz_getlimbn(raw(n), static_cast<mp_size_t>(from / 64 + i));
  };
  const DoubleWord low = (limb(1) << 64 | limb(0)) >> from % 64;
  return from % 64 == 0 ? low : low | limb(2) << (128 - from % 64);
}

// Takes off up to `stride` bits by the quotients of the top two words. The cofactors' signs alternate, so
// only their magnitudes are kept, and each new row is found up to its sign.
void lehmerStep(Pair& pair, std::size_t stride, std::array<Integer, 2>& spare) {
  const std::size_t size = bitLength(pair.first.value);
  const std::size_t dropped = std::max<std::size_t>(size, 128) - 128;
  DoubleWord a = doubleWordAt(pair.first.value, dropped);
  DoubleWord b = doubleWordAt(pair.second.value, dropped);
  std::array<Word, 2> x{1, 0};
  std::array<Word, 2> y{0, 1};
  for (const DoubleWord bound = DoubleWord{1} << (size - dropped - stride); b >= bound;) {
    const auto quotient = static_cast<Word>(a / b);
    a = std::exchange(b, a - quotient * b);
    x = {x[1], x[0] + quotient * x[1]};
    y = {y[1], y[0] + quotient * y[1]};
  }
  for (const auto column : columns) {
    for (std::size_t i = 0; i < 2; ++i) {
      mpz_mul_ui(raw(spare[i]), raw(pair.first.*column), x[i]);
      mpz_submul_ui(raw(spare[i]), raw(pair.second.*column), y[i]);
    }
    (pair.first.*column).swap(spare[0]);
    (pair.second.*column).swap(spare[1]);
  }
}

// (u, v) becomes (x₁·u + y₁·v, x₂·u + y₂·v) for the two rows of `steps`.
void applySteps(const Pair& steps, Integer& u, Integer& v) {
  if (u == 0 && v == 0) return;
  std::array<Integer, 2> results;
  const auto combine = [&](std::size_t index) {
    const Row& row = index == 0 ? steps.first : steps.second;
    results[index] = multiply(row.x, u);
    results[index] += multiply(row.y, v);
  };
  if (limbCount(u) >= thresholds().threadedGcd) {
    parallelFor(2, combine);
  } else {
    combine(0);
    combine(1);
  }
  u = std::move(results[0]);
  v = std::move(results[1]);
}

void reduce(Pair& pair, std::size_t goal);

// Takes off up to `stride` bits by the quotients of the top 2·stride bits.
void recursiveStep(Pair& pair, std::size_t stride) {
  const std::size_t size = bitLength(pair.first.value);
  const std::size_t kept = std::min(size, 2 * stride + guardBits);
  const std::size_t dropped = size - kept;
  Pair top{{bitField(pair.first.value, dropped, kept), 1, 0},
           {bitField(pair.second.value, dropped, kept), 0, 1}};
  reduce(top, kept - stride);
  for (Row* row : {&pair.first, &pair.second}) mpz_tdiv_r_2exp(raw(row->value), raw(row->value), dropped);
  for (const auto column : columns) applySteps(top, pair.first.*column, pair.second.*column);
  pair.first.value += shifted(top.first.value, static_cast<std::ptrdiff_t>(dropped));
  pair.second.value += shifted(top.second.value, static_cast<std::ptrdiff_t>(dropped));
}

// Reduces the pair until its smaller value is below 2^goal.
void reduce(Pair& pair, std::size_t goal) {
  if (bitLength(pair.second.value) <= goal) return;
  const std::size_t start = bitLength(pair.first.value);
  const bool isShort = start < 64 * thresholds().halfGcd;
  const std::size_t longestStride = isShort ? lehmerStride : (start - goal) / 2 + guardBits;
  if (!isShort) poll();
  std::array<Integer, 2> spare;
  for (std::size_t smaller = 0; (smaller = bitLength(pair.second.value)) > goal;) {
    const std::size_t stride = std::min(longestStride, bitLength(pair.first.value) - goal);
    stride <= lehmerStride ? lehmerStep(pair, stride, spare) : recursiveStep(pair, stride);
    pair.normalise();
    // The next quotient was too long for the stride.
    if (bitLength(pair.second.value) >= smaller) divisionStep(pair);
  }
}

bool isHuge(const Integer& n) { return limbCount(n) >= thresholds().gcd; }

// Reduces the pair until both values suit GMP, or the smaller is 0.
void reduceHuge(Pair& pair) {
  pair.normalise();
  const auto total = static_cast<double>(bitLength(pair.second.value));
  while (isHuge(pair.first.value) && pair.second.value != 0) {
    const std::size_t size = bitLength(pair.second.value);
    if (size >= 1 << 24) report("gcd", total - static_cast<double>(size), total);
    if (bitLength(pair.first.value) - size > size / 16) {
      divisionStep(pair);
    } else {
      reduce(pair, size / 2);
    }
  }
}

// The gcd, with the x in [0, |b|/gcd) for which a·x ≡ gcd (mod b). Also gives that period, for a non-zero b.
struct Congruence {
  Integer gcd;
  Integer x;
  Integer period;
};

Congruence solveHuge(const Integer& a, const Integer& b) {
  Pair pair{{a, 1, 0}, {b, 0, 0}};
  reduceHuge(pair);
  Bezout last;
  mpz_gcdext(raw(last.gcd), raw(last.x), raw(last.y), raw(pair.first.value), raw(pair.second.value));
  const Integer period = abs(divRem(b, last.gcd).quotient);
  return {last.gcd, modulo(multiply(last.x, pair.first.x) + multiply(last.y, pair.second.x), period), period};
}

}  // namespace

Integer greatestCommonDivisor(const Integer& a, const Integer& b) {
  if (!isHuge(a) && !isHuge(b)) return gcd(a, b);
  Pair pair{{a, 0, 0}, {b, 0, 0}};
  reduceHuge(pair);
  return gcd(pair.first.value, pair.second.value);
}

Bezout extendedGcd(const Integer& a, const Integer& b) {
  Bezout result;
  if (b == 0 || (!isHuge(a) && !isHuge(b))) {
    mpz_gcdext(raw(result.gcd), raw(result.x), raw(result.y), raw(a), raw(b));
    return result;
  }
  auto [divisor, x, period] = solveHuge(a, b);
  // The x nearest to 0; of two, the one with the sign of a.
  if (const int side = cmp(2 * x, period); side > 0 || (side == 0 && a < 0)) x -= period;
  auto [y, remainder] = divRem(divisor - multiply(a, x), b);
  if (remainder != 0) throw CheckFailed("Bezout's identity does not hold");
  return {std::move(divisor), std::move(x), std::move(y)};
}

std::optional<Integer> inverseModulo(const Integer& a, const Integer& modulus) {
  if (isHuge(a) || isHuge(modulus)) {
    Congruence solution = solveHuge(a, modulus);
    return solution.gcd == 1 ? std::optional(std::move(solution.x)) : std::nullopt;
  }
  Integer inverse;
  return mpz_invert(raw(inverse), raw(a), raw(modulus)) != 0 ? std::optional(std::move(inverse))
                                                             : std::nullopt;
}

}  // namespace primekit
