// Squaring modulo 2^p − 1 by Crandall and Fagin's weighted transform, made exact.
//
// Cut the residue into n digits, digit j starting at bit ⌈pj/n⌉, and weigh digit j by 2^(⌈pj/n⌉ − pj/n).
// The cyclic convolution of the weighted digits, with the weights taken off, is then the square modulo
// 2^p − 1. The weights are powers of an n-th root of 2, which the weighted primes have.
//
// A coefficient is a sum of n terms, each a product of two digits and perhaps a factor 2. Digits have at most
// 63 bits and n ≤ 2^21, so it is below 2^148, and the three primes' product exceeds 2^149.
#include <algorithm>
#include <bit>
#include <vector>

#include "arithmetic/chain.hpp"
#include "arithmetic/multiply.hpp"
#include "arithmetic/special_moduli.hpp"
#include "arithmetic/transform/product.hpp"
#include "arithmetic/word.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

using namespace transform;

constexpr Word widestDigit = 63;

std::array<const Prime*, 3> weightedPrimes() {
  return {&weightedPrimeAt(0), &weightedPrimeAt(1), &weightedPrimeAt(2)};
}

class WeightedStepper {
 public:
  WeightedStepper(const Integer& s, Word p)
      : p_(p),
        length_(std::bit_ceil((p + widestDigit - 1) / widestDigit)),
        digits_(length_),
        widths_(length_),
        space_(length_, 0),
        weights_(length_, 0),
        inverseWeights_(length_, 0),
        garner_(weightedPrimes(), length_) {
    for (std::size_t j = 0; j < length_; ++j) {
      const Word start = startOf(j);
      const auto limb = static_cast<mp_size_t>(start / 64);
      const DoubleWord window = DoubleWord{mpz_getlimbn(raw(s), limb + 1)} << 64 | mpz_getlimbn(raw(s), limb);
      widths_[j] = static_cast<std::uint8_t>(startOf(j + 1) - start);
      digits_[j] = static_cast<Word>(window >> start % 64) & mask(j);
    }
    for (std::size_t i = 0; i < 3; ++i) {
      const Prime& prime = weightedPrimeAt(i);
      const Word root = rootOfTwo(prime, length_);
      fillWeights(weights_.results()[i], prime, root, 2);
      fillWeights(inverseWeights_.results()[i], prime, prime.inverse(root), (prime.p + 1) / 2);
    }
  }

  void step() {
    const Triple results = space_.results();
    for (std::size_t i = 0; i < 3; ++i) {
      const Prime& prime = weightedPrimeAt(i);
      engine()->weigh(prime, results[i], digits_.span(), weights_.results()[i]);
      const Operand weighted{{results[i], length_}, Operand::Form::residues};
      engine()->convolve(prime, results[i], length_, Wrap::cyclic, weighted, nullptr, nullptr);
    }
    engine()->toDigits(garner_, results, inverseWeights_.results(), length_);
    CarryChain chain(garner_.p[0], garner_.p[1]);
    for (std::size_t j = 0; j < length_; ++j) {
      digits_[j] = chain.pushDigit(results[0][j], results[1][j], results[2][j], widths_[j]);
    }
    // 2^p is 1, so the carry goes round, taking the −2 with it, and so does a borrow.
    auto carry = static_cast<__int128>(chain.carry) - 2;
    for (std::size_t j = 0; carry != 0; j = (j + 1) % length_) {
      carry += digits_[j];
      digits_[j] = static_cast<Word>(carry) & mask(j);
      carry >>= widths_[j];
    }
  }

  Integer value() const {
    std::vector<Word> limbs(p_ / 64 + 2);
    for (std::size_t j = 0; j < length_; ++j) {
      const DoubleWord placed = DoubleWord{digits_[j]} << startOf(j) % 64;
      limbs[startOf(j) / 64] |= static_cast<Word>(placed);
      limbs[startOf(j) / 64 + 1] |= static_cast<Word>(placed >> 64);
    }
    const Integer s = integerFrom(limbs);
    return mpz_popcount(raw(s)) == p_ ? 0 : s;
  }

 private:
  Word startOf(std::size_t j) const { return (p_ * j + length_ - 1) >> std::countr_zero(length_); }
  Word mask(std::size_t j) const { return (Word{1} << widths_[j]) - 1; }

  // root^(−pj mod n)·radix, given root^n. From one j to the next the exponent rises by a fixed step, and
  // wraps.
  void fillWeights(Word* weights, const Prime& prime, Word root, Word rootToLength) const {
    const Word step = -p_ % length_;
    const Word rise = powMod(root, step, prime.p);
    const Word wrappedRise = mulMod(rise, prime.inverse(rootToLength), prime.p);
    Word weight = prime.radix;
    for (std::size_t j = 0; j < length_; ++j) {
      weights[j] = weight;
      weight = mulMod(weight, (j * step & (length_ - 1)) + step < length_ ? rise : wrappedRise, prime.p);
    }
  }

  Word p_;
  std::size_t length_;
  Scratch<Word> digits_;
  Scratch<std::uint8_t> widths_;
  Workspace space_, weights_, inverseWeights_;
  Garner garner_;
};

// A full square, then its high half added to its low half.
class ShiftStepper {
 public:
  ShiftStepper(Integer s, Word p) : s_(std::move(s)), p_(p), modulus_((Integer(1) << p) - 1) {}

  void step() {
    const Integer squared = square(s_);
    mpz_tdiv_r_2exp(raw(s_), raw(squared), p_);
    mpz_tdiv_q_2exp(raw(high_), raw(squared), p_);
    s_ += high_;
    s_ -= 2;
    if (s_ >= modulus_) s_ -= modulus_;
    if (s_ < 0) s_ += modulus_;
  }

  Integer value() const { return s_; }

 private:
  Integer s_;
  Word p_;
  Integer modulus_, high_;
};

}  // namespace

Integer lucasLehmerSteps(const Integer& s, Word p, Word count, double done, double total) {
  requireMemory(static_cast<double>(p));  // eight residues
  const Word least = std::max(thresholds().mersenneChain, widestDigit * shortestLength / 2 + 1);
  if (engine() != nullptr && p >= least && p <= widestDigit * longestWeightedLength) {
    return runChain(WeightedStepper(s, p), p, count, done, total);
  }
  return runChain(ShiftStepper(s, p), p, count, done, total);
}

}  // namespace primekit
