// The primes that transforms work modulo, and their roots of unity.
//
// A transform splits x^n − c into x^(n/2) − √c and x^(n/2) + √c, again and again. Number the nodes of that
// tree so that node j has children 2j and 2j + 1, with node 0 being x^n − 1 and node 1 being x^n + 1, and let
// w[j] be the square root that splits node j. Then w does not depend on n, and w[j] is the product, over the
// bits b set in j, of a primitive 2^(b+2)-th root of unity. So w[high + low] = w[high]·w[low] when the two
// share no bit, and small fixed tables serve transforms of every length.
#pragma once

#include <array>
#include <vector>

#include "arithmetic/integer.hpp"

namespace primekit::transform {

// Every prime is below 2^50, so that four times a residue fits the 52 bits of IFMA and of a double.
constexpr unsigned primeBits = 50;
constexpr std::size_t mostLanes = 8;

// Factors in the form that the lanes multiply by. IFMA keeps w, and ⌊w·2^52/p⌋ `quotientOffset` words on;
// AVX2 keeps the double w, with |w| < p/2.
struct alignas(64) FactorTable {
  static constexpr std::size_t size = 2048;
  static constexpr std::size_t quotientOffset = size + mostLanes;
  Word words[2 * quotientOffset];
};

// The roots w, or their inverses.
struct Roots {
  FactorTable low;  // w[j]

  static constexpr std::size_t middleSize = 2048;
  std::vector<Word> middle;  // w[j·FactorTable::size]·radix
  std::vector<Word> top;     // w[j·FactorTable::size·middleSize]
};

struct Prime {
  explicit Prime(Word modulus);

  Word inverse(Word value) const;

  // w[j·FactorTable::size]·radix
  Word highRoot(const Roots& roots, std::size_t j) const;

  // What the result of a convolution of this length is to be multiplied by.
  Word unscale(std::size_t length) const;

  Word p;
  Word radix;  // a product of two vectors divides by this: 2^52 mod p on IFMA, 1 on AVX2
  Roots forward{};
  Roots backward{};
};

// The index-th largest prime below 2^50 that is 1 modulo 2^30. Tables are built on first use.
constexpr std::size_t primeCount = 64;
const Prime& primeAt(std::size_t index);

// Three primes modulo which 2 has a root of this order, which a weighted transform needs.
constexpr std::size_t longestWeightedLength = std::size_t{1} << 21;
const Prime& weightedPrimeAt(std::size_t index);

// A solution of x^length = 2, for a weighted prime and a power of two up to longestWeightedLength.
Word rootOfTwo(const Prime& prime, std::size_t length);

}  // namespace primekit::transform
