// Only prime exponents p need a look, and nearly all of them are ruled out without taking a root.
//
// 1. The exponent divides the multiplicity of each small prime in n. If no prime up to L divides n, the base
//    is above L, which bounds the exponent by log n / log L.
// 2. A p-th power is a p-th power residue modulo every prime q = 2kp + 1, and other numbers are so one time
//    in p. One remainder tree gives the residues for all p.
#include "arithmetic/perfect_power.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "arithmetic/roots.hpp"
#include "arithmetic/trees.hpp"
#include "arithmetic/word.hpp"
#include "primality/is_prime.hpp"
#include "runtime/job.hpp"
#include "runtime/thresholds.hpp"
#include "sieve/primes.hpp"

namespace primekit {
namespace {

using Exponents = std::vector<std::uint32_t>;

// A root this short comes from a logarithm, sooner than a prime for its residue test could be found.
constexpr std::size_t shortRootBits = 32;
// An exponent gets enough residue tests to let through about one other number in 2^this.
constexpr unsigned residueTestBits = 12;

Word trialLimit(std::size_t bits) { return std::clamp<Word>(bits / 64, 16, 1 << 14); }

Word largestWordPower(Word prime) {
  Word result = prime;
  while (result <= ~Word{0} / prime) result *= prime;
  return result;
}

// The prime exponents that the small divisors of n allow.
Exponents possibleExponents(const Integer& n) {
  const std::size_t bits = bitLength(n);
  const std::vector<std::uint32_t> primes = primesUpTo(trialLimit(bits));
  std::vector<Word> moduli(primes.size());
  std::ranges::transform(primes, moduli.begin(), largestWordPower);
  const std::vector<Word> residues = remainders(n, moduli);

  Word multiple = mpz_scan1(raw(n), 0);  // of the exponent; 0 says nothing
  Word leastBase = trialLimit(bits);
  for (std::size_t i = 0; i < primes.size(); ++i) {
    if (residues[i] % primes[i] != 0) continue;
    leastBase = std::min<Word>(leastBase, primes[i]);
    Word multiplicity = 0;  // stays 0 if it is too large to be read off the residue
    for (Word rest = residues[i]; rest != 0 && rest % primes[i] == 0; rest /= primes[i]) ++multiplicity;
    multiple = std::gcd(multiple, multiplicity);
  }
  if (multiple == 0)
    return primesUpTo(static_cast<Word>(static_cast<double>(bits) / std::log2(leastBase)) + 1);

  Exponents exponents;
  for (Word p = 2; multiple > 1; ++p) {
    if (p * p > multiple) p = multiple;
    if (multiple % p == 0) exponents.push_back(p);
    while (multiple % p == 0) multiple /= p;
  }
  return exponents;
}

// Drops the exponents p for which n is no p-th power residue.
void applyResidueTests(const Integer& n, Exponents& exponents) {
  std::vector<Word> witnesses;
  std::vector<std::size_t> owners;
  for (std::size_t i = 0; i < exponents.size() && bitLength(n) / exponents[i] > shortRootBits; ++i) {
    if (i % 256 == 0) poll();
    const Word p = exponents[i];
    // A witness that divides n proves nothing, so the smallest are passed over.
    for (Word q = 2 * p * (1 + 1000 / p) + 1, bits = 0; bits < residueTestBits; q += 2 * p) {
      if (!isPrime(q)) continue;
      witnesses.push_back(q);
      owners.push_back(i);
      bits += std::bit_width(p) - 1;
    }
  }
  const std::vector<Word> residues = remainders(n, witnesses);
  for (std::size_t j = 0; j < witnesses.size(); ++j) {
    if (j % 4096 == 0) poll();
    std::uint32_t& p = exponents[owners[j]];
    if (p != 0 && powMod(residues[j], (witnesses[j] - 1) / p, witnesses[j]) > 1) p = 0;
  }
  std::erase(exponents, 0);
}

}  // namespace

bool isSquare(const Integer& n) {
  if (limbCount(n) < thresholds().squareRoot) return mpz_perfect_square_p(raw(n)) != 0;
  Exponents two{2};
  applyResidueTests(n, two);
  return !two.empty() && sqrtRem(n).remainder == 0;
}

std::optional<PerfectPower> perfectPower(const Integer& n) {
  if (const std::size_t twos = mpz_scan1(raw(n), 0); twos + 1 == bitLength(n)) {
    return twos > 1 ? std::optional(PerfectPower{2, static_cast<unsigned>(twos)}) : std::nullopt;
  }
  // GMP refuses a short number sooner, but does not tell the exponent.
  if (limbCount(n) < thresholds().perfectPower && mpz_perfect_power_p(raw(n)) == 0) return std::nullopt;
  Exponents exponents = possibleExponents(n);
  applyResidueTests(n, exponents);
  for (const std::uint32_t p : exponents) {
    poll();
    if (const std::optional<Integer> root = exactRoot(n, p)) {
      PerfectPower result = perfectPower(*root).value_or(PerfectPower{*root, 1});
      result.exponent *= p;
      return result;
    }
  }
  return std::nullopt;
}

}  // namespace primekit
