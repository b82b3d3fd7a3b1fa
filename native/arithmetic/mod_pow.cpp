// An odd modulus gets a ring. An even one is split into its odd part and a power of two, where the exponent
// shrinks, and the two powers are joined by the Chinese remainder theorem.
#include "arithmetic/mod_pow.hpp"

#include "arithmetic/divide.hpp"
#include "arithmetic/montgomery/power.hpp"
#include "arithmetic/montgomery/two_adic.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

// GMP's own power cannot be interrupted, so it gets only work that is over in some tens of milliseconds.
bool isBrief(const Integer& exponent, const Integer& modulus) {
  const auto limbs = static_cast<double>(limbCount(modulus) + 2);
  return limbs * limbs * static_cast<double>(bitLength(exponent)) < 2e7;
}

// Making a vector ring takes as long as some products do.
bool repaysVectorRing(const Integer& exponent, const Integer& modulus) {
  return hasVectorRing(bitLength(modulus)) &&
         bitLength(exponent) * limbCount(modulus) >= thresholds().vectorPower;
}

Integer powerByGmp(const Integer& base, const Integer& exponent, const Integer& modulus) {
  Integer result;
  mpz_powm(raw(result), raw(base), raw(exponent), raw(modulus));
  return result;
}

Integer powerInRing(const Integer& base, const Integer& exponent, const Integer& modulus, const char* stage) {
  if (modulus == 1) return 0;
  const auto ring = makeRing(modulus);
  return ring->toInteger(power(*ring, ring->toResidue(base), exponent, stage));
}

// The order of an odd base divides 2^bits, and an even one vanishes from its bits-th power on.
Integer powerModPowerOfTwo(const Integer& base, const Integer& exponent, std::size_t bits,
                           const char* stage) {
  if (mpz_even_p(raw(base)) && exponent >= bits) return 0;
  const Integer reduced = lowBitsOf(exponent, bits);
  const Integer modulus = Integer(1) << bits;
  return isBrief(reduced, modulus) ? powerByGmp(lowBitsOf(base, bits), reduced, modulus)
                                   : powerInRing(lowBitsOf(base, bits), reduced, modulus, stage);
}

}  // namespace

Integer modPow(const Integer& base, const Integer& exponent, const Integer& modulus, const char* stage) {
  if (exponent == 0) return modulus == 1 ? 0 : 1;
  if (limbCount(base) > 2 * limbCount(modulus))
    return modPow(modulo(base, modulus), exponent, modulus, stage);
  if (isBrief(exponent, modulus) && !repaysVectorRing(exponent, modulus)) {
    return powerByGmp(base, exponent, modulus);
  }
  const std::size_t twos = mpz_scan1(raw(modulus), 0);
  if (twos == 0) return powerInRing(base, exponent, modulus, stage);

  const Integer odd = modulus >> twos;
  const Integer oddPower = modPow(base, exponent, odd, stage);
  const Integer gap = lowBitsOf(powerModPowerOfTwo(base, exponent, twos, stage) - oddPower, twos);
  return oddPower + multiply(odd, lowBitsOf(multiply(gap, inverseModPowerOfTwo(odd, twos)), twos));
}

}  // namespace primekit
