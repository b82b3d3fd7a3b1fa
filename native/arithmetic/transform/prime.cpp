#include "arithmetic/transform/prime.hpp"

#include <bit>
#include <mutex>

#include "arithmetic/word.hpp"
#include "runtime/cpu.hpp"

namespace primekit::transform {
namespace {

bool hasIfma() { return cpuTier() == Tier::avx512ifma; }

// An element of order 2^s, where 2^s is all of the power of two in p − 1.
Word twoPowerGenerator(Word p) {
  Word nonResidue = 3;
  while (powMod(nonResidue, p / 2, p) == 1) ++nonResidue;
  return powMod(nonResidue, (p - 1) >> std::countr_zero(p - 1), p);
}

// w[j << shift]·first for j below count, given w[2^b] for each b.
std::vector<Word> rootSequence(const std::vector<Word>& byBit, unsigned shift, std::size_t count, Word first,
                               Word p) {
  std::vector<Word> roots{first};
  for (unsigned bit = shift; roots.size() < count && bit < byBit.size(); ++bit) {
    for (std::size_t j = 0, half = roots.size(); j < half; ++j)
      roots.push_back(mulMod(roots[j], byBit[bit], p));
  }
  return roots;
}

void storeFactor(FactorTable& table, std::size_t index, Word w, Word p) {
  if (hasIfma()) {
    table.words[index] = w;
    table.words[index + FactorTable::quotientOffset] = static_cast<Word>((DoubleWord{w} << 52) / p);
  } else {
    table.words[index] = std::bit_cast<Word>(static_cast<double>(w) - static_cast<double>(w > p / 2 ? p : 0));
  }
}

void fillRoots(Roots& roots, Word generator, Word p, Word radix) {
  std::vector<Word> byBit(std::countr_zero(p - 1) - 1);
  for (std::size_t bit = byBit.size(); bit-- > 0; generator = mulMod(generator, generator, p)) {
    byBit[bit] = generator;
  }
  const auto low = rootSequence(byBit, 0, FactorTable::size, 1, p);
  for (std::size_t j = 0; j < low.size(); ++j) storeFactor(roots.low, j, low[j], p);
  roots.middle = rootSequence(byBit, std::countr_zero(FactorTable::size), Roots::middleSize, radix, p);
  roots.top = rootSequence(byBit, std::countr_zero(FactorTable::size * Roots::middleSize), SIZE_MAX, 1, p);
}

// Below 2^64 GMP's test has no false positives.
Word findPrime(std::size_t index) {
  constexpr Word step = Word{1} << 30;
  for (Word p = (Word{1} << primeBits) - step + 1;; p -= step) {
    if (mpz_probab_prime_p(raw(Integer(p)), 24) != 0 && index-- == 0) return p;
  }
}

struct LazyPrime {
  std::once_flag built;
  const Prime* prime = nullptr;  // never freed: pool threads may be using it at exit
};

}  // namespace

Prime::Prime(Word modulus) : p(modulus), radix(hasIfma() ? (Word{1} << 52) % p : 1) {
  const Word generator = twoPowerGenerator(p);
  fillRoots(forward, generator, p, radix);
  fillRoots(backward, inverse(generator), p, radix);
}

Word Prime::inverse(Word value) const { return powMod(value % p, p - 2, p); }

// Each level doubles the result, and the transform stops at the vectors.
Word Prime::unscale(std::size_t length) const {
  const std::size_t vectors = length / (hasIfma() ? 8 : 4);
  return mulMod(radix, p - (p - 1) / vectors, p);
}

Word Prime::highRoot(const Roots& roots, std::size_t j) const {
  const Word low = roots.middle[j % Roots::middleSize];
  return j < Roots::middleSize ? low : mulMod(low, roots.top[j / Roots::middleSize], p);
}

const Prime& primeAt(std::size_t index) {
  static std::array<LazyPrime, primeCount> primes;
  LazyPrime& slot = primes.at(index);
  std::call_once(slot.built, [&] { slot.prime = new Prime(findPrime(index)); });
  return *slot.prime;
}

const Prime& weightedPrimeAt(std::size_t index) {
  // The largest p = k·2^21 + 1 below 2^50 with 2^k ≡ 1 (mod p).
  static const auto* const primes =
      new Prime[3]{Prime(1110098518736897), Prime(1077548708528129), Prime(1074893135282177)};
  return primes[index];
}

// Write 2 = u·g^e, with u of odd order and g the generator above. The odd part has the root
// u^(1/length), and e, found bit by bit, is a multiple of the length by the choice of p.
Word rootOfTwo(const Prime& prime, std::size_t length) {
  const Word p = prime.p;
  const int twos = std::countr_zero(p - 1);
  const Word odd = (p - 1) >> twos;
  const Word generator = twoPowerGenerator(p);
  Word u = 2;
  Word e = 0;
  for (int bit = 0; bit < twos; ++bit) {
    if (powMod(u, odd << (twos - 1 - bit), p) == 1) continue;
    e |= Word{1} << bit;
    u = mulMod(u, prime.inverse(powMod(generator, Word{1} << bit, p)), p);
  }
  const Word inverseLength = powMod((odd + 1) / 2, std::countr_zero(length), odd);
  return mulMod(powMod(u, inverseLength, p), powMod(generator, e / length, p), p);
}

}  // namespace primekit::transform
