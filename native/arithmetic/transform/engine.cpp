#include "arithmetic/transform/engine.hpp"

#include <algorithm>
#include <bit>

#include "arithmetic/word.hpp"
#include "runtime/cpu.hpp"

namespace primekit::transform {
namespace {

// In levels of butterflies per coefficient: the work that does not grow with the length, and what each
// further piece adds by folding the operands and the earlier pieces.
constexpr std::size_t fixedLevels = 5;
constexpr std::size_t foldingLevels = 2;

std::size_t cost(const std::array<std::size_t, 3>& lengths) {
  std::size_t total = 0;
  for (const std::size_t length : lengths) {
    if (length != 0) total += length * (std::countr_zero(length) + fixedLevels) + lengths[0] * foldingLevels;
  }
  return total;
}

}  // namespace

Pieces::Pieces(std::size_t coefficients) {
  // Each candidate takes the leading binary digits of the count as they are, and rounds up the rest.
  std::array<std::size_t, 3> candidate{};
  for (std::size_t i = 0; i < candidate.size(); ++i) {
    candidate[i] = std::max(std::bit_ceil(coefficients), shortestLength);
    const bool isDescending = i == 0 || candidate[i] < candidate[i - 1];
    if (i == 0 || (isDescending && cost(candidate) < cost(lengths))) lengths = candidate;
    if (candidate[i] == coefficients || candidate[i] == shortestLength) break;
    candidate[i] /= 2;
    coefficients -= candidate[i];
  }
}

// x0 = c mod p0,  x1 = (c − x0)/p0 mod p1,  x2 = (c − x0 − x1·p0)/(p0·p1) mod p2.
Garner::Garner(const std::array<const Prime*, 3>& primes, std::size_t length, const Integer& added)
    : p{primes[0]->p, primes[1]->p, primes[2]->p},
      offset{},
      scale{},
      x0InP1(p[1] - primes[1]->inverse(p[0])),
      x0InP2(p[2] - primes[2]->inverse(mulMod(p[0], p[1], p[2]))),
      x1InP2(p[2] - primes[2]->inverse(p[1])) {
  const std::array<Word, 3> overEarlierPrimes{1, p[1] - x0InP1, p[2] - x0InP2};
  for (std::size_t i = 0; i < p.size(); ++i) {
    const Word unscale = primes[i]->unscale(length);
    scale[i] = mulMod(unscale, overEarlierPrimes[i], p[i]);
    offset[i] = mulMod(mpz_fdiv_ui(raw(added), p[i]), primes[i]->inverse(unscale), p[i]);
  }
}

const Engine* engine() {
#if PRIMEKIT_X86
  if (cpuTier() == Tier::avx512ifma) return &avx512Engine();
  if (cpuTier() == Tier::avx2) return &avx2Engine();
#endif
  return nullptr;
}

}  // namespace primekit::transform
