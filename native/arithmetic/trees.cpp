#include "arithmetic/trees.hpp"

#include <algorithm>

#include "arithmetic/divide.hpp"
#include "arithmetic/remainder_tree.hpp"
#include "runtime/parallel.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

// Products of this many limbs are worth a poll, and a thread.
constexpr std::size_t largeProductLimbs = 2048;
// GMP divides fastest by a word below this.
constexpr Word fastDivisorLimit = Word{1} << 62;

// A product much longer than the dividend would leave it as it is, so each run of moduli of about its length
// has a tree of its own. For a huge dividend, shorter runs take as long and need less memory.
std::size_t treeBitsFor(std::size_t dividendBits) {
  return std::clamp(std::size_t{1} << 24, dividendBits / 2, 2 * dividendBits);
}

// Multiplies `packed` by as many more values as keep it below the limit, and returns the end of those.
std::size_t pack(std::span<const Word> values, std::size_t from, Word limit, Word& packed) {
  for (; from < values.size() && DoubleWord{packed} * values[from] < limit; ++from) packed *= values[from];
  return from;
}

template <class T>
Integer joinHalves(std::span<const T> values, std::size_t middle, std::size_t limbs) {
  if (limbs < largeProductLimbs)
    return multiply(product(values.first(middle)), product(values.subspan(middle)));
  poll();
  Integer left;
  Integer right;
  parallelInvoke([&] { left = product(values.first(middle)); },
                 [&] { right = product(values.subspan(middle)); });
  return multiply(left, right);
}

template <class T>
std::vector<T> remaindersOf(const Integer& x, std::span<const T> moduli) {
  if (x < 0) {
    std::vector<T> results = remaindersOf(-x, moduli);
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (results[i] != 0) results[i] = moduli[i] - results[i];
    }
    return results;
  }
  const bool isShort = limbCount(x) < thresholds().remainderTree;
  const std::size_t runBits =
      isShort ? 64 * largeProductLimbs : RemainderTree<T>::fullBits(treeBitsFor(bitLength(x)));
  const auto runs = runsOf(moduli, runBits);
  std::vector<T> results(moduli.size());
  const auto reduceRun = [&](std::size_t index) {
    if (index > 0) poll();
    const std::span<const T> run = runs[index];
    T* out = &results[run.data() - moduli.data()];
    isShort ? divideByEach(x, run, out) : RemainderTree<T>(run, bitLength(x)).reduce(x, out);
  };
  // A few runs would share the threads badly, and each tree can use them all.
  if (runs.size() >= 4 * std::size_t{threadCount()}) {
    parallelFor(runs.size(), reduceRun);
  } else {
    for (std::size_t index = 0; index < runs.size(); ++index) reduceRun(index);
  }
  return results;
}

}  // namespace

Integer product(std::span<const Integer> values) {
  if (values.size() < 2) return values.empty() ? Integer(1) : values[0];
  if (values.size() == 2) return multiply(values[0], values[1]);
  std::size_t limbs = 0;
  for (const Integer& value : values) limbs += limbCount(value);
  if (limbs <= thresholds().productTree) {
    Integer result = 1;
    for (const Integer& value : values) result *= value;
    return result;
  }
  // The halves are equal in size, not in number.
  std::size_t middle = 1;
  for (std::size_t sum = limbCount(values[0]); middle + 1 < values.size() && 2 * sum < limbs;)
    sum += limbCount(values[middle++]);
  return joinHalves(values, middle, limbs);
}

Integer product(std::span<const Word> values) {
  if (values.size() > thresholds().productTree) return joinHalves(values, values.size() / 2, values.size());
  Integer result;
  Word* limbs = mpz_limbs_write(raw(result), static_cast<mp_size_t>(values.size() + 1));
  limbs[0] = 1;
  mp_size_t size = 1;
  for (std::size_t i = 0; i < values.size();) {
    Word packed = values[i];
    i = pack(values, i + 1, ~Word{0}, packed);
    limbs[size] = mpn_mul_1(limbs, limbs, size, packed);
    if (limbs[size] != 0) ++size;
  }
  mpz_limbs_finish(raw(result), size);
  return result;
}

void divideByEach(const Integer& x, std::span<const Integer> moduli, Integer* results) {
  for (const Integer& modulus : moduli) {
    mpz_tdiv_r(raw(*results++), raw(x), raw(modulus));
  }
}

void divideByEach(const Integer& x, std::span<const Word> moduli, Word* results) {
  for (std::size_t i = 0; i < moduli.size();) {
    Word packed = moduli[i];
    const std::size_t end = pack(moduli, i + 1, fastDivisorLimit, packed);
    const Word residue = mpz_tdiv_ui(raw(x), packed);
    for (; i < end; ++i) results[i] = residue % moduli[i];
  }
}

std::vector<Integer> remainders(const Integer& x, std::span<const Integer> moduli) {
  return remaindersOf(x, moduli);
}

std::vector<Word> remainders(const Integer& x, std::span<const Word> moduli) {
  return remaindersOf(x, moduli);
}

std::vector<std::uint32_t> remainders(const Integer& x, std::span<const std::uint32_t> moduli) {
  const std::vector<Word> results = remainders(x, std::vector<Word>(moduli.begin(), moduli.end()));
  return {results.begin(), results.end()};
}

}  // namespace primekit
