#include "primality/strong_test.hpp"

#include <bit>

#include "arithmetic/montgomery/power.hpp"
#include "primality/first_match.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

// Tells which lanes hold 1 or −1.
class UnitCheck {
 public:
  explicit UnitCheck(const Ring& ring) : ring_(ring), one_(ring.toResidue(1)), scratch_(one_) {}

  const Residue& one() const { return one_; }

  LaneMask isOne(const Residue& x) {
    ring_.subtract(scratch_, x, one_);
    return ring_.zeroLanes(scratch_);
  }

  LaneMask isMinusOne(const Residue& x) {
    ring_.add(scratch_, x, one_);
    return ring_.zeroLanes(scratch_);
  }

 private:
  const Ring& ring_;
  Residue one_;
  Residue scratch_;
};

// The exponent of 2 in n − 1.
std::size_t twosBelow(const Integer& n) { return mpz_scan1(raw(n), 1); }

// The lanes to whose base their common modulus passes.
LaneMask strongTest(const Ring& ring, const Residue& bases) {
  const std::size_t twos = twosBelow(ring.modulus());
  UnitCheck check(ring);
  Residue x = power(ring, bases, ring.modulus() >> twos);
  LaneMask passed = check.isOne(x) | check.isMinusOne(x);
  Pacer pacer(ring, nullptr, twos);
  for (std::size_t r = 1; r < twos && passed != ring.allLanes(); ++r, pacer.step()) {
    ring.square(x, x);
    passed |= check.isMinusOne(x);
  }
  return passed;
}

}  // namespace

// A product by the base is a doubling, so lanes with different exponents take the same steps. After bit i,
// x = 2^⌊n / 2^i⌋, which for i ≤ s is the term 2^(2^(s−i)·d) of the test.
LaneMask strongTestToBaseTwo(const Ring& ring, const char* stage) {
  std::size_t bits = 0;
  std::size_t mostTwos = 0;
  std::vector<std::size_t> twos;
  for (std::size_t lane = 0; lane < ring.lanes(); ++lane) {
    bits = std::max(bits, bitLength(ring.modulus(lane)));
    mostTwos = std::max(mostTwos, twos.emplace_back(twosBelow(ring.modulus(lane))));
  }
  std::vector<std::uint8_t> setLanes(bits);
  for (std::size_t lane = 0; lane < ring.lanes(); ++lane) {
    const Limbs limbs = limbsOf(ring.modulus(lane));
    for (std::size_t i = 0; i < bits; ++i) setLanes[i] |= (bitAt(limbs, i) ? 1U : 0U) << lane;
  }

  UnitCheck check(ring);
  Residue x = check.one();
  Residue twice = x;
  Pacer pacer(ring, stage, bits);
  LaneMask passed = 0;
  for (std::size_t i = bits - 1; i > 0; --i, pacer.step()) {
    ring.square(x, x);
    if (i > mostTwos) {
      ring.doubleLoosely(x, setLanes[i]);
      continue;
    }
    LaneMask begun = 0;
    for (std::size_t lane = 0; lane < ring.lanes(); ++lane) begun |= (i <= twos[lane] ? 1U : 0U) << lane;
    if (setLanes[i] != 0) {
      ring.add(twice, x, x);
      ring.copyLanes(x, twice, setLanes[i]);
      passed |= check.isOne(x) & begun & setLanes[i];  // bit s is the lowest set bit above bit 0
    }
    passed |= check.isMinusOne(x) & begun;
  }
  return passed;
}

std::size_t strongTestBatch(std::size_t bits) {
  return bits < thresholds().singleStrongTests ? laneCount(bits) : 1;
}

std::vector<bool> areStrongProbablePrimes(std::span<const Integer> candidates) {
  std::vector<bool> results;
  if (candidates.empty()) return results;
  const std::size_t batch =
      strongTestBatch(bitLength(*std::max_element(candidates.begin(), candidates.end())));
  for (std::size_t from = 0; from < candidates.size(); from += batch) {
    if (from > 0) poll();
    const auto moduli = candidates.subspan(from, std::min(batch, candidates.size() - from));
    const LaneMask passed =
        strongTestToBaseTwo(*(moduli.size() > 1 ? makeLaneRing(moduli) : makeRing(moduli[0])));
    for (std::size_t lane = 0; lane < moduli.size(); ++lane) results.push_back((passed >> lane & 1) != 0);
  }
  return results;
}

std::size_t firstStrongWitness(const Integer& n, const std::vector<Integer>& bases) {
  const std::size_t bits = bitLength(n);
  const auto search = [&](std::size_t from, std::size_t to) {
    poll();
    const auto ring = to - from > 2 ? makeLaneRing(n) : makeRing(n);
    Residue residues = ring->zero();
    for (std::size_t at = from; at < to; at += ring->lanes()) {
      for (std::size_t lane = 0; lane < ring->lanes(); ++lane) {
        ring->setLane(residues, lane, bases[std::min(at + lane, to - 1)]);
      }
      const std::size_t passes = std::countr_one(strongTest(*ring, residues));
      if (passes < ring->lanes()) return at + passes;
    }
    return to;
  };
  return firstMatch(bases.size(), strongTestBatch(bits), bits >= thresholds().threadedTests, search);
}

}  // namespace primekit
