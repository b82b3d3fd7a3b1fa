// The sizes from which one method takes over from another, for each tier. bench/calibrate/thresholds.cpp
// finds them. The two methods tie near each, so runs differ a little.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/cpu.hpp"

namespace primekit {

struct Thresholds {
  static constexpr std::size_t never = SIZE_MAX / 128;  // leaves room for a change of units

  static std::size_t byTier(std::size_t ifma, std::size_t avx2, std::size_t generic) {
    return cpuTier() == Tier::avx512ifma ? ifma : cpuTier() == Tier::avx2 ? avx2 : generic;
  }

  // Transforms, against GMP's products. In limbs.
  std::size_t balancedProduct = byTier(88, 232, never);  // the operands' geometric mean
  std::size_t square = byTier(100, 300, never);
  std::size_t shorterOperand = byTier(14, 76, never);  // when the other is long
  std::size_t wrappedProduct = byTier(66, 100, never);
  std::size_t lopsidedRatio = 13;     // slices of the long operand share the short one's transform
  std::size_t lopsidedLength = 5000;  // the long operand

  // Squaring chains that reduce inside the transform, against a full square and a shift. In bits.
  std::size_t fermatChain = 8192;
  std::size_t mersenneChain = byTier(4700, 12'000, never);

  // The algorithms built on our products, against GMP's own. In limbs. On the generic tier they are no
  // faster, and take over only where GMP would keep the job from being interrupted or from using its threads.
  std::size_t division = byTier(180, 460, 100'000);  // the divisor and the quotient, each
  std::size_t reciprocal = byTier(120, 120, 200);    // the result
  std::size_t power = byTier(130, 130, 700);         // the result
  std::size_t squareRoot = byTier(630, 1400, 200'000);
  std::size_t root = byTier(1400, 4600, 100'000);
  std::size_t toDecimal = byTier(480, 1400, 50'000);
  std::size_t parseDecimal = byTier(240, 800, 50'000);
  std::size_t gcd = byTier(500, 3600, 50'000);
  std::size_t perfectPower = byTier(1600, 6000, 6000);

  // The same, by argument.
  std::size_t fibonacci = byTier(18'000, 46'000, 200'000);
  std::size_t factorial = byTier(2800, 6200, 18'000);
  std::size_t binomial = byTier(16'000, 40'000, 46'000);  // half of n
  std::size_t sparseBinomial = byTier(410, 410, 620);     // k, for a much larger n

  // Recursion, against the quadratic method at its bottom.
  std::size_t halfGcd = byTier(50, 50, 100);           // limbs
  std::size_t productTree = 32;                        // words
  std::size_t remainderTree = byTier(540, 800, 2000);  // limbs of the dividend
  std::size_t remainderLeaf = 128;                     // limbs
  std::size_t batchFactor = 128;                       // words, against trying each prime
  std::size_t lanczos = byTier(1400, 1800, 1400);      // columns, against Gaussian elimination

  // The rings of montgomery/ring.cpp, by the bits of the modulus.
  std::size_t vectorRing = 321;
  std::size_t vectorPower = 180;  // the exponent's bits times the limbs, which repay making the ring
  std::size_t pastVectorRing = 29'000;
  std::size_t pastLaneRing = 26'000;  // the most that it holds; see montgomery/implementations.hpp
  std::size_t barrettRing = byTier(10'000, 10'000, 6000);
  std::size_t prothRing = byTier(13'500, 1200, 1100);
  std::size_t singleStrongTests = 14'000;  // one modulus keeps the multiplier as busy as eight do

  // A second thread, against the cost of waking it.
  std::size_t threadedTests = byTier(340, 150, 150);  // bits
  std::size_t threadedGcd = 250;                      // limbs
};

// Only the calibration changes them.
inline Thresholds& thresholds() {
  static Thresholds sizes;
  return sizes;
}

}  // namespace primekit
