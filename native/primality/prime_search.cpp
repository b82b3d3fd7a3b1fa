// A remainder tree gives n modulo all small primes at once, and they sieve a window next to n. What is left
// takes the strong test eight at a time, on all threads; only a number that passes it meets the Lucas test.
#include "primality/prime_search.hpp"

#include <cmath>

#include "arithmetic/trees.hpp"
#include "primality/first_match.hpp"
#include "primality/is_prime.hpp"
#include "primality/least_factor.hpp"
#include "primality/lucas_test.hpp"
#include "primality/strong_test.hpp"
#include "runtime/thresholds.hpp"
#include "sieve/primes.hpp"

namespace primekit {
namespace {

constexpr Word largestWordPrime = ~Word{0} - 58;
constexpr std::size_t watchedFromBits = 2048;
constexpr Word sieveSlice = 1 << 20;

// One more prime p removes 1/p of the tests, so sieving pays until p is the time of all the tests over the
// time of one remainder. That grows about as the cube of the bits.
Word sieveDepth(std::size_t bits) {
  const double slowdown = laneCount(bits) > 1 ? 1 : 4;
  return static_cast<Word>(std::min(200 + slowdown * std::pow(static_cast<double>(bits), 3) / 50'000, 4e9));
}

// The gaps average ln n, or 0.35·bits odd numbers, so a window this long is empty once in some 10^5 times.
std::size_t windowLength(std::size_t bits) { return 4 * bits; }

// The i below `length` for which the odd start + step·i has no factor up to `depth`. The step is ±2.
std::vector<long> sieveWindow(const Integer& start, long step, std::size_t length, Word depth) {
  std::vector<std::atomic<bool>> struck(length);
  parallelFor((depth + sieveSlice - 1) / sieveSlice, [&](std::size_t slice) {
    const Word from = slice * sieveSlice;
    if (depth > sieveSlice) report("sieving", static_cast<double>(from), static_cast<double>(depth));
    std::vector<std::uint32_t> primes;
    forEachPrime(std::max<Word>(from, 3), std::min(depth, from + sieveSlice - 1),
                 [&](Word prime) { primes.push_back(static_cast<std::uint32_t>(prime)); });
    const std::vector<std::uint32_t> residues = remainders(start, std::span<const std::uint32_t>(primes));
    for (std::size_t k = 0; k < primes.size(); ++k) {
      const Word prime = primes[k];
      const Word distance = step < 0 || residues[k] == 0 ? residues[k] : prime - residues[k];
      for (Word i = (distance % 2 == 0 ? distance : distance + prime) / 2; i < length; i += prime) {
        struck[i].store(true, std::memory_order_relaxed);
      }
    }
  });
  std::vector<long> survivors;
  for (std::size_t i = 0; i < length; ++i) {
    if (!struck[i].load(std::memory_order_relaxed)) survivors.push_back(static_cast<long>(i));
  }
  return survivors;
}

// The first prime among `count` odd candidates, each above 2.
std::optional<Integer> testInOrder(std::size_t count, std::size_t bits,
                                   const std::function<Integer(std::size_t)>& candidate) {
  const auto search = [&](std::size_t from, std::size_t to) {
    bits >= watchedFromBits ? report("testing candidates", static_cast<double>(from), 0) : poll();
    std::vector<Integer> batch;
    for (std::size_t i = from; i < to; ++i) batch.push_back(candidate(i));
    const std::vector<bool> passed = areStrongProbablePrimes(batch);
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (passed[i] && strongLucasTest(*makeRing(batch[i]))) return from + i;
    }
    return to;
  };
  const std::size_t found =
      firstMatch(count, strongTestBatch(bits), bits >= thresholds().threadedTests, search);
  return found < count ? std::optional(candidate(found)) : std::nullopt;
}

// The first prime of start, start + step, …, for an odd start far above the sieve's depth.
Integer searchFrom(Integer start, long step) {
  const std::size_t bits = bitLength(start);
  const std::size_t length = windowLength(bits);
  for (;; start += step * static_cast<long>(length)) {
    const std::vector<long> survivors = sieveWindow(start, step, length, sieveDepth(bits));
    const auto candidate = [&](std::size_t i) -> Integer { return start + step * survivors[i]; };
    if (const auto prime = testInOrder(survivors.size(), bits, candidate)) return *prime;
  }
}

}  // namespace

Integer nextPrime(const Integer& n) {
  if (n < 2) return 2;
  if (n >= largestWordPrime) return searchFrom((n + 1) | 1, 2);
  Word candidate = (n.get_ui() + 1) | 1;
  while (!isPrime(candidate)) candidate += 2;
  return candidate;
}

Integer previousPrime(const Integer& n) {
  if (limbCount(n) > 1) return searchFrom((n - 2) | 1, -2);
  Word candidate = n.get_ui() - 1;
  while (!isPrime(candidate)) --candidate;
  return candidate;
}

// Candidates are screened only until every lane of every thread has one.
std::optional<Integer> firstPrimeAmong(const std::vector<Integer>& candidates) {
  std::vector<const Integer*> waiting;
  const auto testWaiting = [&]() -> std::optional<Integer> {
    if (waiting.empty()) return std::nullopt;
    auto prime =
        testInOrder(waiting.size(), bitLength(*waiting[0]), [&](std::size_t i) { return *waiting[i]; });
    waiting.clear();
    return prime;
  };
  for (const Integer& candidate : candidates) {
    const std::size_t bits = bitLength(candidate);
    if (bits <= 64) {
      if (isProbablePrime(candidate)) return testWaiting().value_or(candidate);
    } else if (screenForFactor(candidate) == 0) {
      waiting.push_back(&candidate);
      if (waiting.size() < strongTestBatch(bits) * (bits >= thresholds().threadedTests ? threadCount() : 1))
        continue;
      if (auto prime = testWaiting()) return prime;
    }
  }
  return testWaiting();
}

}  // namespace primekit
