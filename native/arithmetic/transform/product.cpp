#include "arithmetic/transform/product.hpp"

#include <algorithm>
#include <bit>

namespace primekit::transform {
namespace {

const Garner& garnerFor(std::size_t length) {
  static const auto* const byLevels = [] {
    auto* constants = new std::vector<Garner>;
    for (std::size_t n = shortestLength; n < 1U << 30; n *= 2) constants->emplace_back(productPrimes(), n);
    return constants;
  }();
  return byLevels->at(std::countr_zero(length / shortestLength));
}

bool isSame(Limbs a, Limbs b) { return a.data() == b.data() && a.size() == b.size(); }

void carryAround(Word* product, std::size_t length, const Triple& results) {
  DoubleWord rest = engine()->toLimbs(garnerFor(length), results, product, length);
  while (rest != 0) rest = addToLimbs({product, length}, rest);
}

}  // namespace

std::array<const Prime*, 3> productPrimes() { return {&primeAt(0), &primeAt(1), &primeAt(2)}; }

void multiply(Word* product, Limbs a, Limbs b) {
  const std::size_t coefficients = a.size() + b.size() - 1;
  const Pieces pieces(coefficients);
  const Operand second{b};
  const Workspace space(pieces.total(), isSame(a, b) ? 0 : pieces.longest());
  Triple results = space.results();
  for (std::size_t i = 0; i < results.size(); ++i) {
    engine()->multiply(primeAt(i), results[i], pieces, {a}, isSame(a, b) ? nullptr : &second, space.work());
  }

  // The last, partial vector goes through a buffer, since the product has no room for all of it.
  const Garner& garner = garnerFor(pieces.longest());
  const std::size_t whole = (coefficients - 1) / mostLanes * mostLanes;
  const DoubleWord carry = engine()->toLimbs(garner, results, product, whole);
  for (Word*& result : results) result += whole;
  std::array<Word, mostLanes + 1> tail{};
  tail.back() = static_cast<Word>(engine()->toLimbs(garner, results, tail.data(), mostLanes));
  addToLimbs(tail, carry);
  std::copy_n(tail.begin(), coefficients + 1 - whole, product + whole);
}

void multiplyCyclic(Word* product, std::size_t length, Limbs a, Limbs b) {
  const Operand second{b};
  const Workspace space(length, isSame(a, b) ? 0 : length);
  for (std::size_t i = 0; i < 3; ++i) {
    engine()->convolve(primeAt(i), space.results()[i], length, Wrap::cyclic, {a},
                       isSame(a, b) ? nullptr : &second, space.work());
  }
  carryAround(product, length, space.results());
}

CyclicFactor::CyclicFactor(Limbs b, std::size_t length) : length_(length), transforms_(3 * length) {
  for (std::size_t i = 0; i < 3; ++i) {
    engine()->transform(primeAt(i), &transforms_[i * length], length, Wrap::cyclic, {b});
  }
}

void CyclicFactor::multiply(Word* product, Limbs a) const {
  const Workspace space(length_, 0);
  for (std::size_t i = 0; i < 3; ++i) {
    const Operand kept{transforms_.span().subspan(i * length_, length_), Operand::Form::transformed};
    engine()->convolve(primeAt(i), space.results()[i], length_, Wrap::cyclic, {a}, &kept, nullptr);
  }
  carryAround(product, length_, space.results());
}

}  // namespace primekit::transform
