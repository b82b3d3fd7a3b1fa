#include "arithmetic/divide.hpp"

#include <algorithm>
#include <bit>

#include "runtime/job.hpp"
#include "runtime/memory.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

// The reciprocal has this many more bits than a step's quotient.
constexpr std::size_t guardBits = 4;

// Kept transforms take several times the memory of the numbers, so past this size they are made afresh.
constexpr std::size_t largestKeptLimbs = 1 << 18;

// A longer step needs a longer reciprocal but fewer products with the divisor. For a quotient as long as the
// divisor, two steps are best.
std::size_t stepBitsFor(std::size_t quotientBits, std::size_t divisorBits) {
  if (quotientBits > 4 * divisorBits) {
    // Many steps: let each estimate fill a transform.
    return 64 * (std::bit_ceil(limbsFor(3 * divisorBits / 4)) - 1);
  }
  const std::size_t steps =
      3 * quotientBits < divisorBits ? 1 : std::max<std::size_t>(2, quotientBits / divisorBits + 1);
  return 64 * limbsFor(quotientBits / steps + 1);
}

bool suitsGmp(std::size_t quotientLimbs, std::size_t divisorLimbs) {
  const std::size_t threshold = thresholds().division;
  return std::min(quotientLimbs, divisorLimbs) < threshold / 2 ||
         quotientLimbs + divisorLimbs < 2 * threshold;
}

}  // namespace

// Newton's step. Let p be the precision, X the reciprocal at precision h ≥ (p + 7)/2, and D the top t bits of
// d. With E = 2^(t+h) − D·X, the result is X·2^(p−h) + X·E / 2^(t+2h−p). Its errors are: 1/16 from the
// iteration, 2^(p+1)·(2^(1−h))²; 1/64 from cutting d; 1/8 from cutting E; and 1 from rounding down.
Integer reciprocal(const Integer& d, std::size_t precision) {
  const std::size_t t = std::min(bitLength(d), precision + 8);
  const Integer top = bitField(d, bitLength(d) - t, t);
  if (limbsFor(precision) < thresholds().reciprocal) return (Integer(1) << (t + precision)) / top;

  const std::size_t h = precision / 2 + 4;
  const Integer x = reciprocal(top, h);
  const auto signedSize = [](std::size_t size) { return static_cast<std::ptrdiff_t>(size); };
  const Integer error = Residual(top, h + 2, t + 1, Use::once).of(shifted(1, signedSize(t + h)), x);
  const Integer correction = multiply(x, shifted(error, signedSize(precision + 4) - signedSize(t + h)));
  Integer result = shifted(x, signedSize(precision - h));
  result += shifted(correction, -signedSize(h + 4));
  return result;
}

Divisor::Divisor(const Integer& value, std::size_t stepBits, Use use)
    : value_(value),
      bits_(bitLength(value)),
      stepBits_(64 * limbsFor(stepBits)),
      reciprocal_(reciprocal(value, stepBits_ + guardBits)),
      estimate_(reciprocal_, stepBits_ + guardBits, 2 * (stepBits_ + guardBits) + 2, use),
      residual_(value, stepBits_ + 1, bits_ + 2, use) {}

// For a < 2^(bits + stepBits). Cutting a costs the estimate at most 1/8, the reciprocal's error 1/8 and
// rounding 1, so it is off by at most 2, and the residual is below 4 times the divisor.
Division Divisor::step(const Integer& a) const {
  const Integer top = bitField(a, bits_ - guardBits, stepBits_ + guardBits);
  Division result;
  result.quotient = bitField(estimate_.times(top), stepBits_ + 2 * guardBits, stepBits_ + 2);
  result.remainder = residual_.of(a, result.quotient);
  for (int corrections = 0; result.remainder < 0 || result.remainder >= value_; ++corrections) {
    if (corrections == 2) throw CheckFailed("a quotient is further off than its error bound allows");
    if (result.remainder < 0) {
      result.remainder += value_;
      --result.quotient;
    } else {
      result.remainder -= value_;
      ++result.quotient;
    }
  }
  return result;
}

// Long division, in digits of stepBits bits. Only the first can be longer, by one bit.
Division Divisor::divide(const Integer& a) const {
  const std::size_t excess = std::max(bitLength(a), bits_ + 1) - bits_;
  const std::size_t steps = (excess + stepBits_ - 1) / stepBits_;
  const std::size_t size = steps * stepBits_ / 64 + 1;
  requireMemory(static_cast<double>(size * sizeof(Word)));
  Division result;
  Word* quotient = mpz_limbs_write(raw(result.quotient), static_cast<mp_size_t>(size));
  adviseHugePages(quotient, size * sizeof(Word));
  std::fill_n(quotient, size, 0);
  result.remainder = bitField(a, steps * stepBits_, bits_);
  for (std::size_t index = steps; index-- > 0;) {
    poll();
    Integer dividend = shifted(result.remainder, static_cast<std::ptrdiff_t>(stepBits_));
    dividend += bitField(a, index * stepBits_, stepBits_);
    Division digit = step(dividend);
    std::ranges::copy(limbsOf(digit.quotient), quotient + index * stepBits_ / 64);
    result.remainder = std::move(digit.remainder);
  }
  mpz_limbs_finish(raw(result.quotient), static_cast<mp_size_t>(size));
  return result;
}

Division divRem(const Integer& a, const Integer& b) {
  if (limbCount(a) < limbCount(b) || suitsGmp(limbCount(a) - limbCount(b), limbCount(b))) {
    requireMemory(static_cast<double>(3 * limbCount(a) * sizeof(Word)));
    Division result;
    mpz_tdiv_qr(raw(result.quotient), raw(result.remainder), raw(a), raw(b));
    return result;
  }
  if (b < 0) {
    Division result = divRem(a, -b);
    result.quotient = -result.quotient;
    return result;
  }
  const std::size_t quotientBits = bitLength(a) - bitLength(b);
  const std::size_t stepBits = stepBitsFor(quotientBits, bitLength(b));
  const bool keeps = quotientBits > stepBits && limbCount(b) <= largestKeptLimbs;
  Division result = Divisor(b, stepBits, keeps ? Use::often : Use::once).divide(a);
  if (a < 0) {
    result.quotient = -result.quotient;
    result.remainder = -result.remainder;
  }
  return result;
}

Integer modulo(const Integer& a, const Integer& m) {
  Integer remainder = divRem(a, m).remainder;
  if (remainder < 0) remainder += m;
  return remainder;
}

}  // namespace primekit
