#include "arithmetic/multiply.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "arithmetic/transform/product.hpp"
#include "runtime/job.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

// From this size of product on, GMP's scratch space is worth asking for, and its time worth a poll.
constexpr std::size_t largeProduct = 1 << 12;
constexpr double gmpScratchPerProductLimb = 4;

mp_size_t length(Limbs limbs) { return static_cast<mp_size_t>(limbs.size()); }

void multiplyByGmp(Word* product, Limbs a, Limbs b) {
  if (a.size() + b.size() >= largeProduct) {
    poll();
    requireMemory(gmpScratchPerProductLimb * sizeof(Word) *
                  static_cast<double>(std::min(a.size(), 8 * b.size()) + b.size()));
  }
  if (a.data() == b.data() && a.size() == b.size()) return mpn_sqr(product, a.data(), length(a));
  mpn_mul(product, a.data(), length(a), b.data(), length(b));
}

// Sums the products of the slices of `sliced` with a factor of `otherSize` limbs. multiplySlice(out, slice)
// may write `room` limbs.
template <class MultiplySlice>
void multiplyInSlices(Word* product, Limbs sliced, std::size_t otherSize, std::size_t room,
                      const MultiplySlice& multiplySlice) {
  const std::size_t size = sliced.size() + otherSize;
  const Scratch<Word> overlap(otherSize);  // the top of the sum so far
  for (std::size_t start = 0; start < sliced.size(); start += room - otherSize) {
    const Limbs slice = sliced.subspan(start, std::min(room - otherSize, sliced.size() - start));
    Word* const out = product + start;
    if (start > 0) std::copy_n(out, otherSize, overlap.data());
    if (start + room <= size) {
      multiplySlice(out, slice);
    } else {
      const Scratch<Word> last(room);
      multiplySlice(last.data(), slice);
      std::copy_n(last.data(), size - start, out);
    }
    if (start > 0)
      mpn_add(out, out, static_cast<mp_size_t>(slice.size() + otherSize), overlap.data(),
              length(overlap.span()));
    poll();
  }
}

// An integer of at most `size` limbs, which fill(limbs) writes.
template <class Fill>
Integer buildInteger(std::size_t size, const Fill& fill) {
  requireMemory(static_cast<double>(size * sizeof(Word)));
  Integer n;
  Word* limbs = mpz_limbs_write(raw(n), static_cast<mp_size_t>(size));
  adviseHugePages(limbs, size * sizeof(Word));
  fill(limbs);
  mpz_limbs_finish(raw(n), static_cast<mp_size_t>(size));
  return n;
}

// The least residue modulo 2^(64·size) − 1, of limbs that fill(limbs) writes.
template <class Fill>
Integer buildWrapped(std::size_t size, const Fill& fill) {
  return buildInteger(size, [&](Word* limbs) {
    fill(limbs);
    if (std::all_of(limbs, limbs + size, [](Word limb) { return limb == ~Word{0}; }))
      std::fill_n(limbs, size, 0);
  });
}

bool suitsCyclicTransform(std::size_t shorter, std::size_t size) {
  return shorter >= thresholds().shorterOperand && shorter <= transform::longestShorterOperand &&
         size >= std::max(thresholds().wrappedProduct, transform::shortestLength) &&
         std::has_single_bit(size);
}

}  // namespace

void multiplyLimbs(Word* product, Limbs a, Limbs b) {
  if (a.size() < b.size()) std::swap(a, b);
  const std::size_t crossover = a.data() == b.data() ? thresholds().square : thresholds().balancedProduct;
  if (b.size() < thresholds().shorterOperand ||
      DoubleWord{a.size()} * b.size() < DoubleWord{crossover} * crossover)
    return multiplyByGmp(product, a, b);

  touchPages(product, (a.size() + b.size()) * sizeof(Word));
  if (b.size() > transform::longestShorterOperand) {
    const std::size_t slices = (b.size() - 1) / transform::longestShorterOperand + 1;
    const std::size_t room = a.size() + (b.size() - 1) / slices + 1;
    multiplyInSlices(product, b, a.size(), room,
                     [&](Word* out, Limbs slice) { multiplyLimbs(out, a, slice); });
  } else if (a.size() >= thresholds().lopsidedRatio * b.size() && a.size() >= thresholds().lopsidedLength) {
    const std::size_t room = std::bit_ceil(std::max<std::size_t>(3 * b.size(), 512));
    const transform::CyclicFactor factor(b, room);
    multiplyInSlices(product, a, b.size(), room,
                     [&](Word* out, Limbs slice) { factor.multiply(out, slice); });
  } else {
    transform::multiply(product, a, b);
  }
}

Integer multiply(const Integer& a, const Integer& b) {
  if (a == 0 || b == 0) return 0;
  const auto fill = [&](Word* limbs) { multiplyLimbs(limbs, limbsOf(a), limbsOf(b)); };
  Integer product = buildInteger(limbCount(a) + limbCount(b), fill);
  if (sgn(a) != sgn(b)) mpz_neg(raw(product), raw(product));
  return product;
}

Integer square(const Integer& a) { return multiply(a, a); }

std::size_t wrappedLength(std::size_t limbs) {
  return limbs < thresholds().wrappedProduct ? limbs : std::bit_ceil(limbs);
}

Integer multiplyWrapped(const Integer& a, const Integer& b, std::size_t size) {
  if (a == 0 || b == 0) return 0;
  const std::size_t productSize = limbCount(a) + limbCount(b);
  return buildWrapped(size, [&](Word* limbs) {
    if (productSize <= size) {
      multiplyLimbs(limbs, limbsOf(a), limbsOf(b));
      std::fill(limbs + productSize, limbs + size, 0);
    } else if (suitsCyclicTransform(std::min(limbCount(a), limbCount(b)), size)) {
      transform::multiplyCyclic(limbs, size, limbsOf(a), limbsOf(b));
    } else {
      const Scratch<Word> product(productSize);
      multiplyLimbs(product.data(), limbsOf(a), limbsOf(b));
      const Limbs low = product.span().first(size);
      const Limbs high = product.span().subspan(size);
      mpn_add_1(limbs, limbs, length(low),
                mpn_add(limbs, low.data(), length(low), high.data(), length(high)));
    }
  });
}

struct WrappedFactor::State {
  std::size_t size;
  std::optional<transform::CyclicFactor> transformed;
  Integer value;  // only without a transform
};

WrappedFactor::WrappedFactor(const Integer& value, std::size_t size) {
  auto state = std::make_shared<State>();
  state->size = size;
  if (suitsCyclicTransform(limbCount(value), size)) {
    state->transformed.emplace(limbsOf(value), size);
  } else {
    state->value = value;
  }
  state_ = std::move(state);
}

Integer WrappedFactor::times(const Integer& other) const {
  if (!state_->transformed) return multiplyWrapped(state_->value, other, state_->size);
  return buildWrapped(state_->size,
                      [&](Word* limbs) { state_->transformed->multiply(limbs, limbsOf(other)); });
}

}  // namespace primekit
