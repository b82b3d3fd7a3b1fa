// Exact convolutions modulo one prime, and the way from three primes back to limbs. Each vector tier
// implements this interface from the same source, in the *.lanes.hpp files.
//
// An array of residues is an array of words whose encoding only its tier knows. Lengths of transforms are
// powers of two, from shortestLength up.
#pragma once

#include <array>

#include "arithmetic/transform/prime.hpp"

namespace primekit::transform {

constexpr std::size_t shortestLength = 2 * mostLanes * mostLanes;

// The modulus of a convolution, as its node in the tree of prime.hpp.
enum class Wrap : unsigned { cyclic = 0, negacyclic = 1 };

// A polynomial, constant term first. It may be longer than the convolution, and is then folded.
struct Operand {
  enum class Form {
    limbs,       // any words; for the first three primes only
    residues,    // loose residues
    transformed  // what Engine::transform wrote, for this length and wrap; second operands only
  };
  Limbs words;
  Form form = Form::limbs;
};

// A plain product is put together from its residues modulo x^m + 1 for up to three different powers of two m.
// Their sum follows the product's length closely, so time does not jump just past a power of two.
struct Pieces {
  explicit Pieces(std::size_t coefficients);

  std::size_t longest() const { return lengths[0]; }
  std::size_t total() const { return lengths[0] + lengths[1] + lengths[2]; }

  std::array<std::size_t, 3> lengths{};  // descending; 0 for none
};

// Garner's constants. They take the results of three convolutions of one length to the digits of
// coefficient + offset = x0 + x1·p0 + x2·p0·p1.
struct Garner {
  Garner(const std::array<const Prime*, 3>& primes, std::size_t length, const Integer& offset = 0);

  std::array<Word, 3> p;
  std::array<Word, 3> offset;   // added to the results
  std::array<Word, 3> scale;    // multiplies the results
  Word x0InP1, x0InP2, x1InP2;  // multiply the earlier digits, which are then added
};

using Triple = std::array<Word*, 3>;

class Engine {
 public:
  virtual void transform(const Prime& prime, Word* out, std::size_t length, Wrap wrap, Operand a) const = 0;

  // out = a·b/prime.unscale(length) modulo x^length ∓ 1, as tight residues; without b, the square. `a` may be
  // `out`. `work` holds `length` words, and is needed only for a b that is not transformed.
  virtual void convolve(const Prime& prime, Word* out, std::size_t length, Wrap wrap, Operand a,
                        const Operand* b, Word* work) const = 0;

  // The same for the plain product, of pieces.total() coefficients, with pieces.longest() for the length.
  virtual void multiply(const Prime& prime, Word* out, const Pieces& pieces, Operand a, const Operand* b,
                        Word* work) const = 0;

  // Writes the low `count` limbs of Σ coefficient[i]·2^(64i), and returns the rest. The count is a multiple
  // of mostLanes.
  virtual DoubleWord toLimbs(const Garner& garner, const Triple& results, Word* limbs,
                             std::size_t count) const = 0;

  // For weighted transforms. Weights are words below p, and a weighted value is divided by the radix.
  // weigh: out = digits·weights. toDigits: replaces results·weights by Garner's digits.
  virtual void weigh(const Prime& prime, Word* out, Limbs digits, const Word* weights) const = 0;
  virtual void toDigits(const Garner& garner, const Triple& results, const Triple& weights,
                        std::size_t count) const = 0;

 protected:
  ~Engine() = default;
};

// Null on the generic tier.
const Engine* engine();

const Engine& avx512Engine();
const Engine& avx2Engine();

// Adds to two limbs or more, and returns the carry.
inline Word addToLimbs(std::span<Word> limbs, DoubleWord addend) {
  const Word words[] = {static_cast<Word>(addend), static_cast<Word>(addend >> 64)};
  return mpn_add(limbs.data(), limbs.data(), static_cast<mp_size_t>(limbs.size()), words, 2);
}

// Sums Garner's digits into an integer, a word or less at a time.
struct CarryChain {
  CarryChain(Word p0, Word p1) : p0(p0), p0p1(DoubleWord{p0} * p1) {}

  // Adds a coefficient and takes the low limb off.
  Word pushLimb(Word x0, Word x1, Word x2) {
    const DoubleWord low = carry + x0 + DoubleWord{x1} * p0 + DoubleWord{x2} * static_cast<Word>(p0p1);
    carry = (low >> 64) + DoubleWord{x2} * static_cast<Word>(p0p1 >> 64);
    return static_cast<Word>(low);
  }

  // The same for a digit of 31 to 63 bits. The carry stays below 2^120.
  Word pushDigit(Word x0, Word x1, Word x2, unsigned bits) {
    const Word limb = pushLimb(x0, x1, x2);
    carry = carry << (64 - bits) | limb >> bits;
    return limb & ((Word{1} << bits) - 1);
  }

  Word p0;
  DoubleWord p0p1;
  DoubleWord carry = 0;
};

}  // namespace primekit::transform
