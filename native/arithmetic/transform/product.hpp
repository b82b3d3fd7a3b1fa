// Products of integers by transforms modulo three primes, one limb to a coefficient.
//
// Why they are exact: a coefficient of a plain or cyclic product is a sum of at most n products of two limbs,
// where n is the length of the shorter operand, so it lies in [0, n·2^128). The three primes each exceed
// 2^50·(1 − 2^-13), so their product exceeds 2^150·(1 − 2^-11) = (2^22 − 2^11)·2^128. For n up to
// longestShorterOperand a coefficient is therefore its own least residue, which Garner's method finds.
#pragma once

#include "arithmetic/transform/engine.hpp"
#include "runtime/memory.hpp"

namespace primekit::transform {

constexpr std::size_t longestShorterOperand = (std::size_t{1} << 22) - (std::size_t{1} << 11);

// These need a vector tier.
std::array<const Prime*, 3> productPrimes();

// Writes the a.size() + b.size() limbs of a·b. If a and b are the same limbs, it takes two transforms.
void multiply(Word* product, Limbs a, Limbs b);

// Writes `length` limbs that are congruent to a·b modulo 2^(64·length) − 1.
void multiplyCyclic(Word* product, std::size_t length, Limbs a, Limbs b);

// The same, with the transforms of b kept.
class CyclicFactor {
 public:
  CyclicFactor(Limbs b, std::size_t length);
  void multiply(Word* product, Limbs a) const;

 private:
  std::size_t length_;
  Scratch<Word> transforms_;
};

// Room for one convolution modulo each of the three primes, and for their work.
class Workspace {
 public:
  Workspace(std::size_t length, std::size_t workLength)
      : stride_(length + stagger), words_(3 * stride_ + workLength) {
    touchPages(words_.data(), words_.size() * sizeof(Word));
  }

  Triple results() const { return {words_.data(), words_.data() + stride_, words_.data() + 2 * stride_}; }
  Word* work() const { return words_.data() + 3 * stride_; }

 private:
  static constexpr std::size_t stagger = 136;  // keeps equal indices out of the same cache set

  std::size_t stride_;
  Scratch<Word> words_;
};

}  // namespace primekit::transform
