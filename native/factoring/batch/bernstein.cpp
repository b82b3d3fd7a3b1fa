// Bernstein's batch factoring. Multiply the values, keep the primes that divide the product, which a
// remainder tree tells, and hand only those to each part of the list. The primes that divide a product are
// together no longer than it, so each level of the recursion costs a few remainder trees of the values' total
// length.
//
// A list is cut in four rather than in two, since the parts share the tree over the primes.
#include "factoring/batch/bernstein.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/remainder_tree.hpp"
#include "arithmetic/trees.hpp"
#include "arithmetic/word.hpp"
#include "runtime/parallel.hpp"
#include "runtime/thresholds.hpp"
#include "sieve/primes.hpp"

namespace primekit {
namespace {

using Indices = std::vector<std::uint32_t>;

constexpr std::size_t branching = 4;

// Up to this many values, or primes, each pair is tried directly.
template <class T>
std::size_t fewEnough() {
  return std::is_same_v<T, Word> ? thresholds().batchFactor : branching;
}

// Multiplying by the inverse of an odd d permutes the words, and takes its multiples to the smallest ones.
// A rotation extends that to an even d.
class WordDivisor {
 public:
  explicit WordDivisor(Word d)
      : zeros_(std::countr_zero(d)), inverse_(inverseModWord(d >> zeros_)), largest_(~Word{0} / d) {}
  bool divides(Word n) const { return std::rotr(n * inverse_, zeros_) <= largest_; }

 private:
  int zeros_;
  Word inverse_;
  Word largest_;
};

// Calls found(i) for each value that d divides.
template <class Found>
void findMultiples(std::span<const Word> values, Word d, Found found) {
  const WordDivisor divisor(d);
  const std::size_t count = values.size();
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i) {
    if (divisor.divides(values[i])) [[unlikely]]
      found(i);
  }
}

template <class Found>
void findMultiples(std::span<const Integer> values, const Integer& d, Found found) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (mpz_divisible_p(raw(values[i]), raw(d)) != 0) found(i);
  }
}

// A run of the values, with its product and its parts.
template <class T>
struct Group {
  std::span<const T> values;
  Integer product;
  std::vector<Group> parts;
  IndexLists lists;  // the answer, in a group without parts

  void build(std::span<const T> run) {
    values = run;
    if (run.size() <= fewEnough<T>()) {
      product = primekit::product(run);
      return;
    }
    poll();
    parts.resize(std::min(branching, (run.size() - 1) / fewEnough<T>() + 1));
    std::vector<Integer> products(parts.size());
    parallelFor(parts.size(), [&](std::size_t i) {
      const std::size_t from = i * run.size() / parts.size();
      parts[i].build(run.subspan(from, (i + 1) * run.size() / parts.size() - from));
      products[i] = parts[i].product;
    });
    product = primekit::product(products);
  }

  void appendTo(IndexLists& all) const {
    for (const Group& part : parts) part.appendTo(all);
    for (std::size_t i = 1; i < lists.starts.size(); ++i)
      all.starts.push_back(all.indices.size() + lists.starts[i]);
    all.indices.insert(all.indices.end(), lists.indices.begin(), lists.indices.end());
  }
};

template <class T>
Indices withoutRemainder(const Indices& candidates, const std::vector<T>& residues) {
  Indices kept;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (residues[i] == 0) kept.push_back(candidates[i]);
  }
  return kept;
}

template <class T>
class Search {
 public:
  Search(std::span<const T> primes, std::size_t valueCount) : primes_(primes), valueCount_(valueCount) {}

  // The candidates include every prime that divides one of the group's values.
  void visit(Group<T>& group, const Indices& candidates) {
    group.product = Integer();
    if (group.parts.empty()) return tryEachPair(group, candidates);
    std::vector<Indices> kept(group.parts.size(), candidates);
    if (candidates.size() > fewEnough<T>()) narrow(group, candidates, kept);
    parallelFor(group.parts.size(), [&](std::size_t i) { visit(group.parts[i], kept[i]); });
  }

 private:
  void narrow(const Group<T>& group, const Indices& candidates, std::vector<Indices>& kept) const {
    std::vector<T> moduli;
    moduli.reserve(candidates.size());
    for (const std::uint32_t index : candidates) moduli.push_back(primes_[index]);
    std::size_t longest = 0;
    for (const Group<T>& part : group.parts) longest = std::max(longest, bitLength(part.product));
    const RemainderTree<T> tree(moduli, longest);
    parallelFor(group.parts.size(), [&](std::size_t i) {
      std::vector<T> residues(moduli.size());
      tree.reduce(group.parts[i].product, residues.data());
      kept[i] = withoutRemainder(candidates, residues);
    });
  }

  void tryEachPair(Group<T>& group, const Indices& candidates) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> matches;  // a value and a prime
    for (const std::uint32_t index : candidates) {
      if constexpr (!std::is_same_v<T, Word>) poll();
      findMultiples(group.values, primes_[index], [&](std::size_t i) { matches.emplace_back(i, index); });
    }
    // A counting sort by value, which keeps the order of the primes.
    auto& [starts, indices] = group.lists;
    starts.resize(group.values.size() + 1);
    indices.resize(matches.size());
    for (const auto& match : matches) ++starts[match.first];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (auto match = matches.rbegin(); match != matches.rend(); ++match)
      indices[--starts[match->first]] = match->second;
    report("values", static_cast<double>(done_ += group.values.size()), static_cast<double>(valueCount_));
  }

  std::span<const T> primes_;
  std::size_t valueCount_;
  std::atomic<std::size_t> done_{0};
};

}  // namespace

template <class T>
IndexLists dividingPrimes(std::span<const T> values, std::span<const T> primes, std::size_t runBits) {
  Indices everyPrime(primes.size());
  std::iota(everyPrime.begin(), everyPrime.end(), 0);
  Search<T> search(primes, values.size());
  IndexLists lists{{0}, {}};
  for (const std::span<const T> run : runsOf(values, runBits)) {
    Group<T> root;
    root.build(run);
    const Indices dividing = withoutRemainder(everyPrime, remainders(root.product, primes));
    search.visit(root, dividing);
    root.appendTo(lists);
  }
  return lists;
}

template IndexLists dividingPrimes(std::span<const Word>, std::span<const Word>, std::size_t);
template IndexLists dividingPrimes(std::span<const Integer>, std::span<const Integer>, std::size_t);

FactorLists batchFactor(std::span<const Word> values, std::size_t runBits) {
  const Word largest = values.empty() ? 0 : std::ranges::max(values);
  std::vector<Word> primes;
  forEachPrime(2, Integer(sqrt(Integer(largest))).get_ui(), [&](Word p) { primes.push_back(p); });
  const auto [starts, indices] = dividingPrimes<Word>(values, primes, runBits);

  FactorLists lists{{0}, {}};
  lists.primes.reserve(indices.size() + 2 * values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i % 65'536 == 0) poll();
    Word rest = values[i];
    for (std::size_t j = starts[i]; j < starts[i + 1]; ++j) {
      const Word p = primes[indices[j]];
      if (rest % p != 0) throw CheckFailed("a prime does not divide the value it was found for");
      for (; rest % p == 0; rest /= p) lists.primes.push_back(p);
    }
    if (rest > 1) lists.primes.push_back(rest);
    lists.starts.push_back(lists.primes.size());
  }
  return lists;
}

}  // namespace primekit
