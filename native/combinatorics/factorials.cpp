#include "combinatorics/factorials.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/trees.hpp"
#include "combinatorics/power_product.hpp"
#include "runtime/job.hpp"
#include "runtime/memory.hpp"
#include "runtime/thresholds.hpp"
#include "sieve/primes.hpp"

namespace primekit {
namespace {

constexpr Word pollInterval = 1 << 16;

// Legendre's formula for the exponent of p in n!.
std::uint32_t factorialExponent(std::uint32_t n, std::uint32_t p) {
  std::uint32_t exponent = 0;
  while (n >= p) exponent += n /= p;
  return exponent;
}

// n! / ∏ kᵢ!, for descending kᵢ.
Integer factorialQuotient(Word n, std::span<const Word> ks) {
  PowerProduct result;
  forEachPrime(2, n, [&](Word p) {
    Word exponent = factorialExponent(n, p);
    for (std::size_t i = 0; i < ks.size() && ks[i] >= p; ++i) exponent -= factorialExponent(ks[i], p);
    result.include(p, exponent);
  });
  return result.value();
}

Integer binomialByGmp(Word n, Word k) {
  Integer result;
  mpz_bin_uiui(raw(result), n, k);
  return result;
}

void divideExactly(Word& term, Word p) { term /= p; }
void divideExactly(Integer& term, Word p) { mpz_divexact_ui(raw(term), raw(term), p); }

// Of k terms in a row, ⌊k/q⌋ or more are multiples of the prime power q = pʲ. Dividing that many by p, for
// each q, takes out exactly k!. No term is divided more often than p divides it.
template <class T>
Integer cancelAndMultiply(const Integer& n, const T& first, Word k) {
  requireMemory(
      static_cast<double>(k) *
      static_cast<double>(std::is_same_v<T, Word> ? sizeof(Word) : sizeof(Word) * limbCount(n) + 48));
  std::vector<T> terms(k);
  Word steps = 0;
  for (Word i = 0; i < k; ++i) {
    if (++steps % pollInterval == 0) poll();
    terms[i] = first - i;
  }
  forEachPrime(2, k, [&](Word p) {
    for (Word q = p; q <= k; q *= p) {
      for (Word i = mpz_fdiv_ui(raw(n), q), left = k / q; left > 0; i += q, --left) {
        if (++steps % pollInterval == 0) poll();
        divideExactly(terms[i], p);
      }
    }
  });
  return product(terms);
}

}  // namespace

Integer factorial(Word n) {
  return n < thresholds().factorial ? Integer(Integer::factorial(n)) : factorialQuotient(n, {});
}

Integer primorial(Word n) {
  if (n < thresholds().factorial) return Integer::primorial(n);
  PowerProduct result;
  forEachPrime(2, n, [&](Word p) { result.include(p, 1); });
  return result.value();
}

Integer multinomial(std::span<const Word> ks) {
  const Word n = std::accumulate(ks.begin(), ks.end(), Word{0});
  if (ks.size() == 2 && n < 2 * thresholds().binomial) return binomialByGmp(n, ks[0]);
  std::vector<Word> descending(ks.begin(), ks.end());
  std::ranges::sort(descending, std::greater{});
  return factorialQuotient(n, descending);
}

Integer binomialByTerms(const Integer& n, Word k) {
  if (!n.fits_ulong_p()) return cancelAndMultiply(n, n, k);
  return k < thresholds().sparseBinomial ? binomialByGmp(n.get_ui(), k) : cancelAndMultiply(n, n.get_ui(), k);
}

}  // namespace primekit
