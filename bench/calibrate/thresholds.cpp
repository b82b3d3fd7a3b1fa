// Finds the entries of native/runtime/thresholds.hpp for the tier that PRIMEKIT_CPU selects, or those named.
//
//   npm run build:cmake -- --target calibrate-thresholds
#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "../peers/baseline.hpp"
#include "arithmetic/divide.hpp"
#include "arithmetic/gcd.hpp"
#include "arithmetic/mod_pow.hpp"
#include "arithmetic/montgomery/ring.hpp"
#include "arithmetic/multiply.hpp"
#include "arithmetic/perfect_power.hpp"
#include "arithmetic/radix.hpp"
#include "arithmetic/roots.hpp"
#include "arithmetic/special_moduli.hpp"
#include "arithmetic/trees.hpp"
#include "combinatorics/factorials.hpp"
#include "combinatorics/fibonacci.hpp"
#include "factoring/batch/bernstein.hpp"
#include "factoring/relations/null_space.hpp"
#include "primality/prime_search.hpp"
#include "primality/strong_test.hpp"
#include "runtime/job.hpp"
#include "runtime/thresholds.hpp"

using namespace primekit;

namespace {

using Work = std::function<void()>;
using Prepare = std::function<Work(std::size_t size)>;

std::set<std::string> wanted;
gmp_randclass generator(gmp_randinit_default);

Integer ofBits(std::size_t bits) { return generator.get_z_bits(bits) | Integer(1) << (bits - 1) | 1; }
Integer ofLimbs(std::size_t limbs) { return ofBits(64 * limbs); }

std::vector<Word> words(std::size_t count, std::size_t bits = 60) {
  std::vector<Word> values(count);
  for (Word& value : values) value = ofBits(bits).get_ui();
  return values;
}

// The time of the work under each setting. Taking turns, and keeping the best of each, cancels most of a
// shared machine's noise.
std::vector<double> timesUnder(std::size_t& entry, const std::vector<std::size_t>& settings,
                               const Work& work) {
  const std::size_t chosen = entry;
  const double once = std::min(baseline::secondsFor(work), baseline::secondsFor(work));
  const int repeats = static_cast<int>(std::ceil(3e-4 / once));
  std::vector<double> best(settings.size(), INFINITY);
  for (int round = 0; round < (once < 3e-3 ? 15 : 5); ++round) {
    for (std::size_t i = 0; i < settings.size(); ++i) {
      entry = settings[i];
      best[i] = std::min(best[i], baseline::secondsFor([&] {
                           for (int run = 0; run < repeats; ++run) work();
                         }));
    }
  }
  entry = chosen;
  return best;
}

// Prints the gain from switching at each size, and the threshold that loses the least over all of them.
void crossover(const char* name, std::size_t& entry, std::size_t from, std::size_t to,
               const Prepare& prepare) {
  if (!wanted.empty() && !wanted.contains(name)) return;
  std::string gains;
  std::size_t found = Thresholds::never;
  double sum = 0;
  double bestSum = 0;
  for (std::size_t size = to; size >= from; size -= 1 + size / 8) {
    const auto times =
        timesUnder(entry, {Thresholds::never, std::min(size - size / 16, entry)}, prepare(size));
    gains.insert(0, " " + std::to_string(size) + ":" + std::to_string(times[0] / times[1]).substr(0, 4));
    sum += std::log(times[0] / times[1]);
    if (sum > bestSum) std::tie(bestSum, found) = std::pair(sum, size);
  }
  const auto show = [](std::size_t size) {
    return size == Thresholds::never ? "never" : std::to_string(size);
  };
  std::printf("%s: %s, and the table has %s\n %s\n", name, show(found).c_str(), show(entry).c_str(),
              gains.c_str());
}

// For the bottom of a recursion: the time of one large job under each setting, against the best.
void optimum(const char* name, std::size_t& entry, const std::vector<std::size_t>& settings,
             const Work& work) {
  if (!wanted.empty() && !wanted.contains(name)) return;
  const auto times = timesUnder(entry, settings, work);
  const auto best = std::min_element(times.begin(), times.end());
  std::printf("%s: %zu, and the table has %zu\n ", name, settings[best - times.begin()], entry);
  for (std::size_t i = 0; i < times.size(); ++i) std::printf(" %zu:%.2f", settings[i], times[i] / *best);
  std::puts("");
}

Work productOf(std::size_t aLimbs, std::size_t bLimbs) {
  return [a = ofLimbs(aLimbs), b = ofLimbs(bLimbs)] { multiply(a, b); };
}

void calibrateProducts(Thresholds& t) {
  crossover("balancedProduct", t.balancedProduct, 40, 600, [](std::size_t n) { return productOf(n, n); });
  crossover("square", t.square, 40, 600, [](std::size_t n) { return [a = ofLimbs(n)] { square(a); }; });
  crossover("shorterOperand", t.shorterOperand, 12, 300, [](std::size_t n) { return productOf(900, n); });
  crossover("wrappedProduct", t.wrappedProduct, 65, 400, [](std::size_t n) {
    return [n, a = ofLimbs(n), b = ofLimbs(n)] { multiplyWrapped(a, b, wrappedLength(n)); };
  });
  crossover("lopsidedRatio", t.lopsidedRatio, 3, 32, [](std::size_t ratio) {
    return [all = std::vector{productOf(ratio * 700, 700), productOf(ratio * 1000, 1000),
                              productOf(ratio * 1300, 1300)}] {
      for (const Work& work : all) work();
    };
  });
  crossover("lopsidedLength", t.lopsidedLength, 500, 6000,
            [](std::size_t n) { return productOf(n, n / 16); });
  crossover("fermatChain", t.fermatChain, 8192, 40'000, [](std::size_t bits) {
    const unsigned m = std::bit_width(bits - 1);
    return [m, x = ofBits(Word{1} << m)] { squareModFermat(x, m, 200, 0, 0); };
  });
  crossover("mersenneChain", t.mersenneChain, 4100, 60'000,
            [](std::size_t p) { return [p, s = ofBits(p - 1)] { lucasLehmerSteps(s, p, 500, 0, 0); }; });
}

void calibrateAlgorithms(Thresholds& t) {
  const auto unary = [](auto function) {
    return [=](std::size_t n) { return [=, a = ofLimbs(n)] { function(a); }; };
  };
  crossover("reciprocal", t.reciprocal, 30, 3000,
            unary([](const Integer& d) { reciprocal(d, bitLength(d)); }));
  crossover("division", t.division, 60, 3000,
            [](std::size_t n) { return [a = ofLimbs(2 * n), b = ofLimbs(n)] { divRem(a, b); }; });
  crossover("power", t.power, 60, 3000, [](std::size_t n) { return [n, a = ofBits(64)] { power(a, n); }; });
  crossover("squareRoot", t.squareRoot, 200, 12'000, unary(sqrtRem));
  crossover("root", t.root, 200, 20'000, unary([](const Integer& a) { iroot(a, 3); }));
  crossover("toDecimal", t.toDecimal, 200, 12'000, unary(toDecimal));
  crossover("parseDecimal", t.parseDecimal, 80, 6000,
            [](std::size_t n) { return [text = ofLimbs(n).get_str()] { parseDecimal(text); }; });
  crossover("gcd", t.gcd, 400, 12'000,
            [](std::size_t n) { return [a = ofLimbs(n), b = ofLimbs(n)] { greatestCommonDivisor(a, b); }; });
  crossover("perfectPower", t.perfectPower, 16, 6000, [](std::size_t n) {
    return [cube = power(ofBits(64 * n / 3), 3)] {
      for (int i = 0; i < 32; ++i) perfectPower(cube + i);
    };
  });
  crossover("fibonacci", t.fibonacci, 4000, 200'000, [](std::size_t n) { return [n] { fibonacci(n); }; });
  crossover("factorial", t.factorial, 1000, 60'000, [](std::size_t n) { return [n] { factorial(n); }; });
  crossover("binomial", t.binomial, 2000, 200'000, [](std::size_t k) {
    return [k] { multinomial(std::vector<Word>{k, k - k / 16}); };
  });
  crossover("sparseBinomial", t.sparseBinomial, 100, 20'000,
            [](std::size_t k) { return [k] { binomialByTerms(1000 * k, k); }; });
}

void calibrateRecursion(Thresholds& t) {
  optimum("halfGcd", t.halfGcd, {12, 25, 50, 100, 200, 400},
          [a = ofLimbs(t.gcd), b = ofLimbs(t.gcd)] { greatestCommonDivisor(a, b); });
  optimum("productTree", t.productTree, {8, 16, 32, 64, 128}, [values = words(5000)] { product(values); });
  optimum("remainderLeaf", t.remainderLeaf, {16, 32, 64, 128, 256, 512},
          [x = ofLimbs(10'000), moduli = words(10'000)] { remainders(x, moduli); });
  crossover("remainderTree", t.remainderTree, 100, 6000,
            [](std::size_t n) { return [x = ofLimbs(n), moduli = words(4 * n)] { remainders(x, moduli); }; });
  optimum("batchFactor", t.batchFactor, {32, 64, 128, 256, 512, 1024},
          [values = words(100'000, 40)] { batchFactor(values, SIZE_MAX); });
  crossover("lanczos", t.lanczos, 300, 4000, [](std::size_t columns) {
    // As in a sieve's matrix, the row of the i-th prime has a share of about 1/i.
    relations::SparseMatrix matrix{columns - 40, {}};
    for (std::size_t j = 0; j < columns; ++j) {
      std::set<std::uint32_t> rows;
      while (rows.size() < 30)
        rows.insert(std::pow(matrix.rowCount + 1, mpf_class(generator.get_f()).get_d()) - 1);
      matrix.columns.emplace_back(rows.begin(), rows.end());
    }
    return [matrix] { relations::nullSpace(matrix, 40, 1); };
  });
}

// A hundred squares in each of the ring's lanes, or in as many rings.
Work squaresIn(const std::function<std::unique_ptr<Ring>()>& make, std::size_t residues) {
  return [=] {
    const auto ring = make();
    Residue x = ring->toResidue(ring->modulus() / 7);
    for (std::size_t i = 0; i < 100 * residues / ring->lanes(); ++i) ring->square(x, x);
  };
}

void calibrateRings(Thresholds& t) {
  const Prepare general = [](std::size_t bits) {
    return squaresIn([n = ofBits(bits)] { return makeRing(n); }, 4);
  };
  crossover("prothRing", t.prothRing, 300, 30'000, [](std::size_t bits) {
    return squaresIn([n = Integer((Integer(12345) << (bits - 14)) + 1)] { return makeRing(n); }, 4);
  });
  if (cpuTier() != Tier::avx512ifma) return crossover("barrettRing", t.barrettRing, 1500, 20'000, general);
  crossover("vectorRing", t.vectorRing, 100, 1000, general);
  crossover("vectorPower", t.vectorPower, 64, 4000, [](std::size_t product) {
    return [n = ofLimbs(16), a = ofLimbs(15), exponent = ofBits(product / 16)] { modPow(a, exponent, n); };
  });
  crossover("pastVectorRing", t.pastVectorRing, 8000, 50'000, general);
  crossover("pastLaneRing", t.pastLaneRing, 4000, 26'000, [](std::size_t bits) {
    return squaresIn([moduli = std::vector(8, ofBits(bits))] { return makeLaneRing(moduli); }, 8);
  });
  crossover("singleStrongTests", t.singleStrongTests, 3000, 14'000, [](std::size_t bits) {
    // A search wastes part of its last batch.
    return [candidates = std::vector(7, ofBits(bits))] { areStrongProbablePrimes(candidates); };
  });
}

void calibrateThreads(Thresholds& t) {
  const Job job(
      2, [](void*, const Progress&) { return true; }, nullptr);
  crossover("threadedTests", t.threadedTests, 150, 1500, [](std::size_t bits) {
    return [bits, n = ofBits(bits)] {
      for (int i = 0; i < 8; ++i) nextPrime(n + (Integer(i) << (bits / 2)));
    };
  });
  optimum("threadedGcd", t.threadedGcd, {125, 250, 500, 1000, 2000, 4000, 8000},
          [a = ofLimbs(20'000), b = ofLimbs(20'000)] { greatestCommonDivisor(a, b); });
}

}  // namespace

int main(int count, char** arguments) {
  wanted.insert(arguments + 1, arguments + count);
  if (cpuTier() != Tier::generic) calibrateProducts(thresholds());
  for (const auto group : {calibrateAlgorithms, calibrateRecursion, calibrateRings, calibrateThreads})
    group(thresholds());
}
