// Squaring modulo F = B^n + 1, where B = 2^64: a negacyclic convolution of the n limbs.
//
// Its coefficients lie within ±n·(B − 1)². Adding K = n·B·(B − 1) to each makes them positive and keeps them
// below n·2^129, which three primes hold exactly for n ≤ 2^20 (see transform/product.hpp). That adds
// K·(B^n − 1)/(B − 1) ≡ −2·n·B to the number, so 2·n·B is put back along with the carry.
#include <algorithm>
#include <vector>

#include "arithmetic/chain.hpp"
#include "arithmetic/multiply.hpp"
#include "arithmetic/special_moduli.hpp"
#include "arithmetic/transform/product.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

using namespace transform;

constexpr unsigned mostTransformedIndex = 26;

class TransformSquarer {
 public:
  TransformSquarer(const Integer& x, std::size_t length)
      : length_(length),
        limbs_(length + 1),
        space_(length, 0),
        garner_(productPrimes(), length, (Integer(length) << 64) * ~Word{0}) {
    std::fill(std::copy_n(limbsOf(x).data(), limbCount(x), limbs_.data()), limbs_.data() + length + 1, 0);
  }

  void step() {
    const std::span<Word> low = limbs_.span().first(length_);
    if (std::exchange(limbs_[length_], 0) != 0) {  // only −1 has a top limb
      low[0] = 1;
      return;
    }
    for (std::size_t i = 0; i < 3; ++i) {
      engine()->convolve(primeAt(i), space_.results()[i], length_, Wrap::negacyclic, {low}, nullptr, nullptr);
    }
    const DoubleWord carry = engine()->toLimbs(garner_, space_.results(), low.data(), length_);
    const DoubleWord restored = DoubleWord{2 * length_} << 64;
    // The sum is low + restored − carry. Whatever leaves the top comes back at the bottom, negated.
    const Word over = addToLimbs(low, restored);
    const DoubleWord owed = carry + over;
    const Word words[] = {static_cast<Word>(owed), static_cast<Word>(owed >> 64)};
    const auto size = static_cast<mp_size_t>(length_);
    limbs_[length_] =
        mpn_add_1(low.data(), low.data(), size, mpn_sub(low.data(), low.data(), size, words, 2));
  }

  Integer value() const { return integerFrom(limbs_.span()); }

 private:
  std::size_t length_;
  Scratch<Word> limbs_;
  Workspace space_;
  Garner garner_;
};

// A full square, then its high half subtracted from its low half.
class ShiftSquarer {
 public:
  ShiftSquarer(Integer x, Word bits) : x_(std::move(x)), bits_(bits), modulus_((Integer(1) << bits) + 1) {}

  void step() {
    const Integer squared = square(x_);
    mpz_tdiv_r_2exp(raw(x_), raw(squared), bits_);
    mpz_tdiv_q_2exp(raw(high_), raw(squared), bits_);
    x_ -= high_;
    if (x_ < 0) x_ += modulus_;
  }

  Integer value() const { return x_; }

 private:
  Integer x_;
  Word bits_;
  Integer modulus_, high_;
};

}  // namespace

Integer squareModFermat(const Integer& x, unsigned m, Word count, double done, double total) {
  const Word bits = Word{1} << m;
  requireMemory(static_cast<double>(bits));  // eight residues
  const Word least = std::max(thresholds().fermatChain, 64 * shortestLength);
  if (engine() != nullptr && bits >= least && m <= mostTransformedIndex) {
    return runChain(TransformSquarer(x, bits / 64), bits, count, done, total);
  }
  return runChain(ShiftSquarer(x, bits), bits, count, done, total);
}

}  // namespace primekit
