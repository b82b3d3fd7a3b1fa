#include "arithmetic/remainder_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "arithmetic/divide.hpp"
#include "arithmetic/trees.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

// A node's fraction has bits + guardBits bits. A child's error, in its own last place, is at most its
// parent's, since the sibling is below 2^(its bits), plus 2 from the middle product. So errors stay below
// 2^(guardBits − 1), and a leaf's fraction times its product is within 1/2 of the remainder.
constexpr std::size_t guardBits = 32;

// Work of this size is worth a poll, and a thread.
constexpr std::size_t largeBits = 64 * 2048;
// Past this size a kept transform costs too much memory.
constexpr std::size_t largestKeptBits = std::size_t{64} << 21;

std::size_t leafBits() { return 64 * thresholds().remainderLeaf; }

// Calls visit(0) and visit(1), side by side if the halves are large and alike. If not, each has all threads.
template <class Visit>
void forBothHalves(std::size_t leftBits, std::size_t rightBits, const Visit& visit) {
  const auto [smaller, larger] = std::minmax(leftBits, rightBits);
  if (larger >= largeBits) poll();
  if (smaller >= largeBits && 4 * smaller >= 3 * larger) return parallelFor(2, visit);
  visit(0);
  visit(1);
}

Use useAt(std::size_t bits) { return bits <= largestKeptBits ? Use::often : Use::once; }

}  // namespace

template <class T>
std::size_t RemainderTree<T>::fullBits(std::size_t bits) {
  return std::bit_floor(bits) - std::bit_floor(bits) / 32;
}

template <class T>
RemainderTree<T>::RemainderTree(std::span<const T> moduli, std::size_t dividendBits) {
  std::vector<std::size_t> bitSums(moduli.size() + 1);
  for (std::size_t i = 0; i < moduli.size(); ++i) bitSums[i + 1] = bitSums[i] + bitsOf(moduli[i]);
  const std::size_t levels = std::bit_width(bitSums.back() / leafBits()) + 4;
  requireMemory(static_cast<double>(levels * bitSums.back()) / 8);
  build(root_, moduli, bitSums.data());
  if (!root_.halves) return;
  // Two more bits than the dividend has keep the reciprocal's error out of the fraction.
  const std::size_t productBits = bitLength(root_.product);
  dividendBits_ = dividendBits <= 2 * productBits ? dividendBits : productBits;
  point_ = dividendBits_ + 2 + root_.bits + guardBits;
  reciprocal_ = reciprocal(root_.product, point_ - productBits);
}

// Transforms have lengths that are powers of two. So the left half is made to nearly fill one, and then so
// does everything under it.
template <class T>
void RemainderTree<T>::build(Node& node, std::span<const T> moduli, const std::size_t* bitSums) {
  node.moduli = moduli;
  const std::size_t bits = bitSums[moduli.size()] - bitSums[0];
  if (moduli.size() == 1 || bits <= leafBits()) {
    node.product = primekit::product(moduli);
    node.bits = bitLength(node.product);
    return;
  }
  const std::size_t wanted = bitSums[0] + std::max(bits / 2, fullBits(bits));
  const std::size_t middle = std::upper_bound(bitSums + 2, bitSums + moduli.size(), wanted) - bitSums - 1;
  node.halves = std::make_unique<Node[]>(2);
  forBothHalves(bitSums[middle] - bitSums[0], bitSums[moduli.size()] - bitSums[middle],
                [&](std::size_t side) {
                  side == 0 ? build(node.halves[0], moduli.first(middle), bitSums)
                            : build(node.halves[1], moduli.subspan(middle), bitSums + middle);
                });
  node.product = multiply(node.halves[0].product, node.halves[1].product);
  node.bits = node.halves[0].bits + node.halves[1].bits;
}

template <class T>
Integer RemainderTree<T>::cofactorSum(const Node& node) {
  if (!node.halves) {
    if (node.moduli.size() == 1) return 1;
    Integer sum = 0;
    Integer prefix = 1;
    for (const T& modulus : node.moduli) {
      sum = sum * modulus + prefix;
      prefix *= modulus;
    }
    return sum;
  }
  std::array<Integer, 2> terms;
  forBothHalves(node.halves[0].bits, node.halves[1].bits, [&](std::size_t side) {
    terms[side] = multiply(cofactorSum(node.halves[side]), node.halves[1 - side].product);
  });
  terms[0] += terms[1];
  return std::move(terms[0]);
}

template <class T>
void RemainderTree<T>::reduce(const Integer& x, T* results) const {
  if (!root_.halves) return divideByEach(modulo(x, root_.product), root_.moduli, results);
  if (bitLength(x) > dividendBits_) return reduce(modulo(x, root_.product), results);
  const std::size_t precision = root_.bits + guardBits;
  descend(root_,
          Multiplier(reciprocal_, bitLength(x), point_, Use::once).middle(x, point_ - precision, precision),
          results);
}

template <class T>
void RemainderTree<T>::descend(const Node& node, Integer fraction, T* results) const {
  const std::size_t precision = node.bits + guardBits;
  if (!node.halves) {
    Integer remainder = bitField(multiply(fraction, node.product), precision - 1, node.bits + 1);
    ++remainder;
    remainder >>= 1;
    return divideByEach(remainder, node.moduli, results + (node.moduli.data() - root_.moduli.data()));
  }
  const Node* halves = node.halves.get();
  std::array<Integer, 2> fractions;
  {
    const Multiplier multiplier(fraction, std::max(halves[0].bits, halves[1].bits), precision,
                                useAt(precision));
    for (std::size_t side = 0; side < 2; ++side) {
      const Node& sibling = halves[1 - side];
      fractions[side] = multiplier.middle(sibling.product, sibling.bits, precision - sibling.bits);
    }
  }
  fraction = Integer();
  forBothHalves(halves[0].bits, halves[1].bits,
                [&](std::size_t side) { descend(halves[side], std::move(fractions[side]), results); });
}

template class RemainderTree<Word>;
template class RemainderTree<Integer>;

}  // namespace primekit
