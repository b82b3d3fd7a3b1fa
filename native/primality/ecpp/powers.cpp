// The modular powers of a proof, for roots and for primality tests, eight at a time where there are that
// many.

#include "arithmetic/mod_pow.hpp"
#include "arithmetic/montgomery/power.hpp"
#include "primality/ecpp/ecpp.hpp"
#include "primality/first_match.hpp"
#include "primality/is_prime.hpp"
#include "primality/strong_test.hpp"
#include "runtime/thresholds.hpp"

namespace primekit::ecpp {

std::vector<Integer> modPowEach(const std::vector<Integer>& bases, const Integer& exponent,
                                const Integer& modulus) {
  const std::size_t lanes = laneCount(bitLength(modulus));
  std::vector<Integer> powers(bases.size());
  parallelFor((bases.size() + lanes - 1) / lanes, [&](std::size_t group) {
    poll();
    const std::size_t first = group * lanes;
    const std::size_t count = std::min(lanes, bases.size() - first);
    // Lanes pay once half of them are filled.
    if (lanes == 1 || 2 * count < lanes) {
      for (std::size_t i = first; i < first + count; ++i) powers[i] = modPow(bases[i], exponent, modulus);
      return;
    }
    const auto ring = makeLaneRing(modulus);
    Residue residues = ring->zero();
    for (std::size_t lane = 0; lane < count; ++lane) ring->setLane(residues, lane, bases[first + lane]);
    residues = power(*ring, residues, exponent);
    for (std::size_t lane = 0; lane < count; ++lane) powers[first + lane] = ring->toInteger(residues, lane);
  });
  return powers;
}

Integer traceOfPower(const Integer& trace, const Integer& k, const Integer& n) {
  const auto ring = makeRing(n);
  const Residue first = ring->toResidue(trace), two = ring->toResidue(2);
  // (Vᵢ, Vᵢ₊₁), doubled by V₂ᵢ = Vᵢ² − 2 and V₂ᵢ₊₁ = Vᵢ·Vᵢ₊₁ − V₁.
  Residue term = two, next = first;
  Pacer pacer(*ring, nullptr, bitLength(k));
  for (std::size_t bit = bitLength(k); bit-- > 0; pacer.step()) {
    const bool isSet = bitAt(limbsOf(k), bit);
    Residue &middle = isSet ? term : next, &doubled = isSet ? next : term;
    ring->multiply(middle, term, next);
    ring->subtract(middle, middle, first);
    ring->square(doubled, doubled);
    ring->subtract(doubled, doubled, two);
  }
  return ring->toInteger(term);
}

int firstProbablePrime(const std::vector<Integer>& candidates) {
  if (candidates.empty()) return -1;
  const std::size_t bits = bitLength(*std::max_element(candidates.begin(), candidates.end()));
  const auto search = [&](std::size_t from, std::size_t to) {
    poll();
    const auto passed = areStrongProbablePrimes(std::span(candidates).subspan(from, to - from));
    std::size_t index = from;
    while (index < to && !(passed[index - from] && isProbablePrime(candidates[index]))) ++index;
    return index;
  };
  const std::size_t index =
      firstMatch(candidates.size(), strongTestBatch(bits), bits >= thresholds().threadedTests, search);
  return index < candidates.size() ? static_cast<int>(index) : -1;
}

}  // namespace primekit::ecpp
