// Square roots by Zimmermann's recursion. Other roots by Newton's iteration on powers cut to the length of
// the root, so that a k-th root costs about log k products of that length, however long the operand is.
#include "arithmetic/roots.hpp"

#include <bit>
#include <cmath>

#include "arithmetic/divide.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

using Shift = std::ptrdiff_t;

// A root is found with this many bits after the point, which nearly always settles its integer part.
constexpr Shift fractionBits = 16;
// A double's root is good to 2^−50 of itself, so to within 1 at this length.
constexpr Shift doubleRootBits = 48;

Shift signedLength(const Integer& n) { return static_cast<Shift>(bitLength(n)); }

// mantissa·2^exponent
struct Float {
  Integer mantissa;
  Shift exponent = 0;

  void resize(Shift bits) {
    const Shift excess = signedLength(mantissa) - bits;
    mantissa = shifted(mantissa, -excess);
    exponent += excess;
  }
};

// base^k with a mantissa of `bits` bits, and a relative error below 4k / 2^bits.
Float roundedPower(const Integer& base, Word k, Shift bits) {
  Float result{base};
  for (int bit = static_cast<int>(std::bit_width(k)) - 2; bit >= 0; --bit) {
    result = {square(result.mantissa), 2 * result.exponent};
    if ((k >> bit & 1) != 0) result.mantissa = multiply(result.mantissa, base);
    if (signedLength(result.mantissa) > bits) result.resize(bits);
  }
  result.resize(bits);
  return result;
}

// n^(1/k) / 2^scale, to within 2.
Integer scaledRoot(const Integer& n, Word k, Shift scale) {
  const auto degree = static_cast<Shift>(k);
  const Shift bits = (signedLength(n) + degree - 1) / degree - scale;
  if (bits <= doubleRootBits) {
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, raw(n));
    const double fraction =
        (static_cast<double>(exponent % degree) + std::log2(mantissa)) / static_cast<double>(k);
    return {std::ldexp(std::exp2(fraction), static_cast<int>(exponent / degree - scale))};
  }
  // x = g + g·(n − g^k) / (k·g^k). A guess within 2·2^gained leaves k/2 · (2·2^gained)² / 2^(bits−1) ≤ 1/16.
  const auto degreeBits = static_cast<Shift>(std::bit_width(k));
  const Shift gained = (bits - degreeBits - 6) / 2;
  const Integer guess = scaledRoot(n, k, scale + gained);
  const Float raised = roundedPower(guess, k, bits + degreeBits + 8);
  const Integer gap = shifted(n, -(degree * (scale + gained) + raised.exponent)) - raised.mantissa;
  // The step has about `gained` bits, so its divisor needs few more.
  const Shift cut = bits - gained - 8;
  const Integer step =
      divRem(shifted(multiply(guess, gap), gained - cut), shifted(raised.mantissa, -cut) * k).quotient;
  return shifted(guess, gained) + step;
}

struct RootEstimate {
  Integer root;
  bool isClose;  // the real root is very near `root`, on either side; if not, `root` is its integer part
};

RootEstimate estimateRoot(const Integer& n, Word k) {
  const Integer above = scaledRoot(n, k, -fractionBits) + 2;
  return {above >> fractionBits, mpz_fdiv_ui(raw(above), Word{1} << fractionBits) <= 4};
}

Word wordPower(Word base, Word exponent) {
  Word result = 1;
  for (; exponent != 0; exponent >>= 1, base *= base) {
    if ((exponent & 1) != 0) result *= base;
  }
  return result;
}

}  // namespace

Integer power(const Integer& base, Word exponent) {
  Integer result;
  if (exponent < 2 || bitLength(base) < 2 || bitLength(base) * exponent < 64 * thresholds().power) {
    mpz_pow_ui(raw(result), raw(base), exponent);
    return result;
  }
  if (const auto twos = static_cast<Shift>(mpz_scan1(raw(base), 0)); twos > 0) {
    return shifted(power(shifted(base, -twos), exponent), twos * static_cast<Shift>(exponent));
  }
  result = square(power(base, exponent / 2));
  if (exponent % 2 != 0) result = multiply(result, base);
  return result;
}

// With n = top·β² + a·β + b, β = 2^k and top = s² + r, the root is s·β + q for q = ⌊(r·β + a) / 2s⌋, or one
// less. That needs 2s ≥ β, which k ≤ bits/4 ensures.
SquareRoot sqrtRem(const Integer& n) {
  SquareRoot result;
  if (limbCount(n) < thresholds().squareRoot) {
    mpz_sqrtrem(raw(result.root), raw(result.remainder), raw(n));
    return result;
  }
  const Shift k = signedLength(n) / 4;
  const auto [s, r] = sqrtRem(shifted(n, -2 * k));
  const auto [q, rest] = divRem(shifted(r, k) + bitField(n, k, k), shifted(s, 1));
  result.root = shifted(s, k) + q;
  result.remainder = shifted(rest, k) + bitField(n, 0, k) - square(q);
  if (result.remainder < 0) {
    result.remainder += 2 * result.root - 1;
    --result.root;
  }
  return result;
}

Integer iroot(const Integer& n, Word k) {
  if (k == 1) return n;
  if (k == 2) return sqrtRem(n).root;
  if (limbCount(n) < thresholds().root) {
    Integer root;
    mpz_root(raw(root), raw(n), k);
    return root;
  }
  auto [root, isClose] = estimateRoot(n, k);
  if (isClose && power(root, k) > n) --root;
  return root;
}

std::optional<Integer> exactRoot(const Integer& n, Word k) {
  auto [root, isClose] = estimateRoot(n, k);
  if (isClose && wordPower(limbsOf(root)[0], k) == limbsOf(n)[0] && power(root, k) == n) return root;
  return std::nullopt;
}

}  // namespace primekit
