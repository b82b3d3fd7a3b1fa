// The choice of a ring.
#include "arithmetic/montgomery/ring.hpp"

#include <algorithm>

#include "arithmetic/montgomery/implementations.hpp"
#include "runtime/cpu.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {

Residue Ring::toResidue(const Integer& value) const {
  Residue residue = zero();
  for (std::size_t lane = 0; lane < lanes(); ++lane) setLane(residue, lane, value);
  return residue;
}

bool hasVectorRing(std::size_t bits) {
  return cpuTier() == Tier::avx512ifma && bits >= thresholds().vectorRing &&
         bits < thresholds().pastVectorRing;
}

std::unique_ptr<Ring> makeRing(const Integer& modulus) {
  const std::size_t bits = bitLength(modulus);
  if (mpz_even_p(raw(modulus))) return makeBarrettRing(modulus);
  if (bits >= thresholds().prothRing && hasProthShape(modulus)) return makeProthRing(modulus);
#if PRIMEKIT_X86
  if (hasVectorRing(bits)) return avx512::makeVectorRing(modulus);
#endif
  return bits < thresholds().barrettRing ? makeLimbRing(modulus) : makeBarrettRing(modulus);
}

std::size_t laneCount(std::size_t bits) {
  return cpuTier() == Tier::avx512ifma && bits < thresholds().pastLaneRing ? 8 : 1;
}

std::unique_ptr<Ring> makeLaneRing(std::span<const Integer> moduli) {
#if PRIMEKIT_X86
  const std::size_t bits = bitLength(*std::max_element(moduli.begin(), moduli.end()));
  if (laneCount(bits) > 1) {
    std::vector<Integer> padded(moduli.begin(), moduli.end());
    padded.resize(laneCount(bits), moduli.back());
    return avx512::makeEightLaneRing(padded, bits);
  }
#endif
  return makeRing(moduli.front());
}

}  // namespace primekit
