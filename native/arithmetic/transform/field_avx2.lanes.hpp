// Four residues modulo a prime below 2^50, as signed integers held in doubles, on AVX2 with FMA.
//
// For a product a·w, h is its rounded value and FMA gives the error a·w − h exactly. With q the integer
// nearest to h/p, a·w − q·p = (h − q·p) + (a·w − h), and every step of that is exact. For |a| ≤ αp and
// |w| ≤ p/2, h/p is off by a factor within 2^-52 of 1, so the result is at most (1/2 + α/8)·p; α ≤ 4 keeps q
// within reach of the rounding trick.
//
// A "tight" residue has α ≤ 1 and a "loose" one α ≤ 2.2. Two levels of forward butterflies that tighten only
// their first input (to 1/2) take α to 1.57 + 0.27α, passing through 1.13α + 1/2, so loose stays loose. Two
// levels of inverse butterflies on tight inputs reach α = 4 at most, and tighten their last sums.

namespace primekit::transform::avx2 {

constexpr unsigned laneLevels = 2;
constexpr std::size_t lanes = 4;
constexpr unsigned widestPass = 2;  // levels that fit in the registers, and in the bounds above

using Words = Word __attribute__((vector_size(32), aligned(8), may_alias));
using Reals = double __attribute__((vector_size(32)));
using Residues = double __attribute__((vector_size(32), aligned(8), may_alias));

PRIMEKIT_INLINE Words loadWords(const Word* from) { return *reinterpret_cast<const Words*>(from); }
PRIMEKIT_INLINE Residues load(const Word* from) { return Residues(loadWords(from)); }
PRIMEKIT_INLINE void store(Word* to, Residues x) { *reinterpret_cast<Residues*>(to) = x; }
PRIMEKIT_INLINE Words splat(Word word) { return Words{} + word; }
PRIMEKIT_INLINE Reals multiplyAdd(Reals a, Reals b, Reals c) { return _mm256_fmadd_pd(a, b, c); }

// Reads `count` words, fewer than a vector, and fills up with zeros.
PRIMEKIT_INLINE Words loadFirst(const Word* from, std::size_t count) {
  return Words{count > 0 ? from[0] : 0, count > 1 ? from[1] : 0, count > 2 ? from[2] : 0, 0};
}

PRIMEKIT_INLINE void transpose(Residues* x) {
  Residues pairs[lanes];
#pragma GCC unroll 2
  for (std::size_t i = 0; i < lanes; i += 2) {
    pairs[i] = __builtin_shufflevector(x[i], x[i + 1], 0, 4, 2, 6);
    pairs[i + 1] = __builtin_shufflevector(x[i], x[i + 1], 1, 5, 3, 7);
  }
#pragma GCC unroll 2
  for (std::size_t i = 0; i < lanes / 2; ++i) {
    x[i] = __builtin_shufflevector(pairs[i], pairs[i + 2], 0, 1, 4, 5);
    x[i + 2] = __builtin_shufflevector(pairs[i], pairs[i + 2], 2, 3, 6, 7);
  }
}

struct Factor {
  Residues value;

  static PRIMEKIT_INLINE Factor broadcast(const Word* entry) { return {Residues(splat(*entry))}; }
  static PRIMEKIT_INLINE Factor load(const Word* entries) {
    return {*reinterpret_cast<const Residues*>(entries)};
  }
  PRIMEKIT_INLINE void store(Word* entries) const { *reinterpret_cast<Residues*>(entries) = value; }
};

using Products = Reals;

class Field {
 public:
  PRIMEKIT_INLINE explicit Field(Word p) : p_(fromSmall(splat(p))), inverseP_(1 / p_) {}

  PRIMEKIT_INLINE Factor factor(Word w) const { return {tighten(fromSmall(splat(w)))}; }

  // The factor s·w.
  PRIMEKIT_INLINE Factor scaled(const Factor& w, Word s) const {
    return {tighten(times(fromSmall(splat(s)), w))};
  }

  // The first two entries w, as w, −w in turn.
  static PRIMEKIT_INLINE Factor withNegatives(const Word* entries) {
    const Residues w = load(entries);
    return {__builtin_shufflevector(w, -w, 0, 4, 1, 5)};
  }

  // Words below p, as tight residues.
  static PRIMEKIT_INLINE Residues fromSmall(Words words) { return Residues(words | twoTo52Bits) - 0x1p52; }

  // Loose residues of any words. The high half, times 2^32, is exact in a double.
  PRIMEKIT_INLINE Residues fromLimbs(Words limbs) const {
    const Residues high = Residues(limbs >> 32 | std::bit_cast<Word>(0x1p84)) - 0x1p84;
    return tighten(high) + fromSmall(limbs & 0xffffffff);
  }

  PRIMEKIT_INLINE Residues tighten(Residues a) const {
    const Residues quotient = multiplyAdd(a, inverseP_, Reals{} + rounder) - rounder;
    return _mm256_fnmadd_pd(quotient, p_, a);
  }

  // From a product, which is strictly between −p and p.
  PRIMEKIT_INLINE Words canonical(Residues product) const {
    return Words((product < 0 ? product + p_ : product) + 0x1p52) ^ twoTo52Bits;
  }

  // Tight operands give a loose sum or difference.
  static PRIMEKIT_INLINE Residues add(Residues a, Residues b) { return a + b; }
  static PRIMEKIT_INLINE Residues subtract(Residues a, Residues b) { return a - b; }

  // A loose residue times a factor, tight.
  PRIMEKIT_INLINE Residues times(Residues a, const Factor& w) const {
    const Residues rounded = a * w.value;
    return tighten(rounded) + _mm256_fmsub_pd(a, w.value, rounded);
  }
  PRIMEKIT_INLINE Residues timesUnmasked(Residues a, const Factor& w) const { return times(a, w); }

  // The product of loose residues, tight.
  PRIMEKIT_INLINE Residues multiply(Residues a, Residues b) const { return times(a, {tighten(b)}); }

  // Sums of up to four products of a loose residue and a multiplier, which is made from a loose residue.
  // A multiplier is at most 0.57p and a product 0.82p, so the sum is exact. makeRoom allows three more terms.
  PRIMEKIT_INLINE Residues multiplier(Residues b) const { return tighten(b); }
  PRIMEKIT_INLINE Residues multiplier(Residues b, const Factor& w) const { return times(tighten(b), w); }
  PRIMEKIT_INLINE void accumulate(Products& sum, Residues a, Residues multiplier) const {
    sum += times(a, {multiplier});
  }
  static PRIMEKIT_INLINE Products twice(Products sum) { return sum + sum; }
  PRIMEKIT_INLINE Products makeRoom(Products sum) const { return tighten(sum); }
  PRIMEKIT_INLINE Residues reduce(Products sum) const { return tighten(sum); }

  static PRIMEKIT_INLINE Residues tightenIfCramped(Residues a) { return a; }

 private:
  static constexpr double rounder = 0x1.8p52;  // adding it rounds anything within ±2^51 to an integer
  static constexpr Word twoTo52Bits = std::bit_cast<Word>(0x1p52);

  Residues p_, inverseP_;
};

// Turns coefficients x0 + x1·p0 + x2·p0·p1, one for each limb, into limbs. The scalar multiplier does it,
// beside the vector work on the next coefficients.
class Carrier {
 public:
  PRIMEKIT_INLINE Carrier(Word p0, Word p1) : chain_(p0, p1) {}

  PRIMEKIT_INLINE void push(Word* limbs, Words x0, Words x1, Words x2) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < lanes; ++i) limbs[i] = chain_.pushLimb(x0[i], x1[i], x2[i]);
  }

  PRIMEKIT_INLINE DoubleWord rest() const { return chain_.carry; }

 private:
  CarryChain chain_;
};

}  // namespace primekit::transform::avx2
