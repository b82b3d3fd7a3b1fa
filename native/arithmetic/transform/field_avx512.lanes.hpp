// Eight residues modulo a prime below 2^50, on AVX-512 IFMA.
//
// Residues are reduced lazily, as Harvey does: a "loose" one is below 4p and a "tight" one below 2p.
// Multiplying by a fixed w is Shoup's method. With q = ⌊a·⌊w·2^52/p⌋ / 2^52⌋, the value a·w − q·p is below 2p
// for every a < 2^52, so its low 52 bits are all of it.

namespace primekit::transform::avx512 {

constexpr unsigned laneLevels = 3;
constexpr std::size_t lanes = 8;
constexpr unsigned widestPass = 3;  // levels that fit in the registers

using Words = Word __attribute__((vector_size(64), aligned(8), may_alias));
using Reals = double __attribute__((vector_size(64)));
using Residues = Words;

PRIMEKIT_INLINE Words loadWords(const Word* from) { return *reinterpret_cast<const Words*>(from); }
PRIMEKIT_INLINE Residues load(const Word* from) { return Residues(loadWords(from)); }
PRIMEKIT_INLINE void store(Word* to, Residues x) { *reinterpret_cast<Residues*>(to) = x; }
PRIMEKIT_INLINE Words splat(Word word) { return Words{} + word; }
PRIMEKIT_INLINE Words smaller(Words a, Words b) { return a < b ? a : b; }
PRIMEKIT_INLINE Words low52(Words a) { return a & ((Word{1} << 52) - 1); }
PRIMEKIT_INLINE Reals multiplyAdd(Reals a, Reals b, Reals c) { return _mm512_fmadd_pd(a, b, c); }

// sum + the low, or the high, 52 bits of the product of the low 52 bits of a and b.
PRIMEKIT_INLINE Words addLow(Words sum, Words a, Words b) {
  return Words(_mm512_madd52lo_epu64(__m512i(sum), __m512i(a), __m512i(b)));
}
PRIMEKIT_INLINE Words addHigh(Words sum, Words a, Words b) {
  return Words(_mm512_madd52hi_epu64(__m512i(sum), __m512i(a), __m512i(b)));
}

// Reads `count` words, fewer than a vector, and fills up with zeros.
PRIMEKIT_INLINE Words loadFirst(const Word* from, std::size_t count) {
  return Words(_mm512_maskz_loadu_epi64(static_cast<__mmask8>((1U << count) - 1), from));
}

PRIMEKIT_INLINE void transpose(Residues* x) {
  Residues pairs[lanes];
  Residues quads[lanes];
#pragma GCC unroll 4
  for (std::size_t i = 0; i < lanes; i += 2) {
    pairs[i] = __builtin_shufflevector(x[i], x[i + 1], 0, 8, 2, 10, 4, 12, 6, 14);
    pairs[i + 1] = __builtin_shufflevector(x[i], x[i + 1], 1, 9, 3, 11, 5, 13, 7, 15);
  }
#pragma GCC unroll 4
  for (const std::size_t i : {0, 1, 4, 5}) {
    quads[i] = __builtin_shufflevector(pairs[i], pairs[i + 2], 0, 1, 4, 5, 8, 9, 12, 13);
    quads[i + 2] = __builtin_shufflevector(pairs[i], pairs[i + 2], 2, 3, 6, 7, 10, 11, 14, 15);
  }
#pragma GCC unroll 4
  for (std::size_t i = 0; i < lanes / 2; ++i) {
    x[i] = __builtin_shufflevector(quads[i], quads[i + 4], 0, 1, 4, 5, 8, 9, 12, 13);
    x[i + 4] = __builtin_shufflevector(quads[i], quads[i + 4], 2, 3, 6, 7, 10, 11, 14, 15);
  }
}

struct Factor {
  Words value;
  Words quotient;

  static PRIMEKIT_INLINE Factor broadcast(const Word* entry) {
    return {splat(entry[0]), splat(entry[FactorTable::quotientOffset])};
  }
  static PRIMEKIT_INLINE Factor load(const Word* entries) {
    return {*reinterpret_cast<const Words*>(entries),
            *reinterpret_cast<const Words*>(entries + FactorTable::quotientOffset)};
  }
  PRIMEKIT_INLINE void store(Word* entries) const {
    *reinterpret_cast<Words*>(entries) = value;
    *reinterpret_cast<Words*>(entries + FactorTable::quotientOffset) = quotient;
  }
};

// low + high·2^52
struct Products {
  Words low, high;
};

class Field {
 public:
  PRIMEKIT_INLINE explicit Field(Word p)
      : p_(splat(p)),
        twoP_(splat(2 * p)),
        minusP_(splat(-p)),
        inverseP_(splat(inverseModWord(p))),
        excess_(splat((Word{1} << primeBits) - p)),
        reciprocal_(splat((Word{1} << 56) / p)) {}

  PRIMEKIT_INLINE Factor factor(Word w) const {
    return {splat(w), splat(static_cast<Word>((DoubleWord{w} << 52) / p_[0]))};
  }

  // The factor s·w, from s·2^52 mod p. For W = s·w·2^52 mod p, the quotient q satisfies
  // (s·w mod p)·2^52 = q·p + W, so q = −W/p modulo 2^52, and no division is needed.
  PRIMEKIT_INLINE Factor scaled(const Factor& w, Word sTimesRadix) const {
    const Words quotient = addLow(Words{}, canonical(times(splat(sTimesRadix), w)), -inverseP_);
    return {addHigh(splat(1), quotient, p_), quotient};
  }

  // The first four entries w, as w, −w in turn. The quotient of p − w is 2^52 − 1 less that of w.
  PRIMEKIT_INLINE Factor withNegatives(const Word* entries) const {
    const Factor w = Factor::load(entries);
    return {__builtin_shufflevector(w.value, p_ - w.value, 0, 8, 1, 9, 2, 10, 3, 11),
            __builtin_shufflevector(w.quotient, ~w.quotient, 0, 8, 1, 9, 2, 10, 3, 11)};
  }

  // Words below p, as tight residues.
  static PRIMEKIT_INLINE Residues fromSmall(Words words) { return words; }

  // Loose residues, while (limb >> 50)·(2^50 − p) stays below 2^51: any word for the first three primes,
  // which are within 2^37 of 2^50, and words below 2^59 for the others.
  PRIMEKIT_INLINE Residues fromLimbs(Words limbs) const {
    return addLow(limbs & ((Word{1} << primeBits) - 1), limbs >> primeBits, excess_);
  }

  PRIMEKIT_INLINE Residues tighten(Residues loose) const { return smaller(loose, loose - twoP_); }
  PRIMEKIT_INLINE Words canonical(Residues tight) const { return smaller(tight, tight - p_); }

  // Tight operands give a loose sum or difference.
  static PRIMEKIT_INLINE Residues add(Residues a, Residues b) { return a + b; }
  PRIMEKIT_INLINE Residues subtract(Residues a, Residues b) const { return a + twoP_ - b; }

  // A loose residue times a factor, tight.
  PRIMEKIT_INLINE Residues times(Residues a, const Factor& w) const { return low52(timesUnmasked(a, w)); }

  // Correct in its low 52 bits, which are all that another multiplication reads.
  PRIMEKIT_INLINE Residues timesUnmasked(Residues a, const Factor& w) const {
    return addLow(addLow(Words{}, a, w.value), addHigh(Words{}, a, w.quotient), minusP_);
  }

  // Montgomery's product a·b/2^52 of loose residues, tight.
  PRIMEKIT_INLINE Residues multiply(Residues a, Residues b) const {
    a = tighten(a);
    b = tighten(b);
    const Words multiple = addLow(Words{}, addLow(Words{}, a, b), inverseP_);
    return addHigh(p_, a, b) - addHigh(Words{}, multiple, p_);
  }

  // Sums of up to eight products of a loose residue and a multiplier, which is made from a loose residue.
  static PRIMEKIT_INLINE Residues multiplier(Residues b) { return b; }
  PRIMEKIT_INLINE Residues multiplier(Residues b, const Factor& w) const { return timesUnmasked(b, w); }
  static PRIMEKIT_INLINE void accumulate(Products& sum, Residues a, Residues multiplier) {
    sum = {addLow(sum.low, a, multiplier), addHigh(sum.high, a, multiplier)};
  }
  static PRIMEKIT_INLINE Products twice(const Products& sum) {
    return {sum.low + sum.low, sum.high + sum.high};
  }

  // For more terms than that, all below p. Eight loose products weigh as much as 128 of those, which is
  // enough.
  static PRIMEKIT_INLINE Products makeRoom(const Products& sum) { return sum; }

  // The sum over 2^52, tight. Montgomery's step leaves less than 34p < 2^56, and Barrett's does the rest.
  PRIMEKIT_INLINE Residues reduce(const Products& sum) const {
    const Words multiple = addLow(Words{}, sum.low, inverseP_);
    const Words large = sum.high + (sum.low >> 52) + p_ - addHigh(Words{}, multiple, p_);
    return low52(addLow(large, addHigh(Words{}, large >> 4, reciprocal_), minusP_));
  }

  // In a pass of butterflies, these tighten where AVX2 would not have to.
  PRIMEKIT_INLINE Residues tightenIfCramped(Residues loose) const { return tighten(loose); }

 private:
  Words p_, twoP_, minusP_, inverseP_, excess_, reciprocal_;
};

// Turns coefficients x0 + x1·p0 + x2·p0·p1, one for each limb, into limbs, without leaving the vectors.
class Carrier {
 public:
  PRIMEKIT_INLINE Carrier(Word p0, Word p1)
      : p0_(splat(p0)), productLow_(splat(p0 * p1)), productHigh_(splat(Word(DoubleWord{p0} * p1 >> 52))) {}

  PRIMEKIT_INLINE void push(Word* limbs, Words x0, Words x1, Words x2) {
    // The coefficient in base 2^52, then in base 2^64.
    const Words d0 = addLow(addLow(x0, x1, p0_), x2, productLow_);
    const Words d1 =
        addLow(addHigh(addHigh(Words{}, x1, p0_), x2, productLow_), x2, productHigh_) + (d0 >> 52);
    const Words d2 = addHigh(d1 >> 52, x2, productHigh_);
    const Words low = low52(d0) | d1 << 52;
    const Words middle = low52(d1) >> 12 | d2 << 40;
    const Words high = d2 >> 24;

    const Words partial = low + delayed(middle, middle_);
    const Words top = incrementWhere(overflows(partial, low), delayed(high, high_));
    const Words sum = partial + delayed(top, top_);
    *reinterpret_cast<Words*>(limbs) = sum;
    if ((overflows(sum, partial) | carry_) == 0) [[likely]]
      return;
    // What still carries is one bit a lane; adding the masks lets it ripple through lanes of all ones.
    const unsigned allOnes = _mm512_cmpeq_epu64_mask(__m512i(sum), __m512i(~Words{}));
    const unsigned ripple = 2 * overflows(sum, partial) + carry_ + allOnes;
    *reinterpret_cast<Words*>(limbs) = incrementWhere(ripple ^ allOnes, sum);
    carry_ = ripple >> lanes;
  }

  // What lies above the limbs written so far.
  PRIMEKIT_INLINE DoubleWord rest() const {
    return (DoubleWord{high_[lanes - 1]} << 64) + middle_[lanes - 1] + top_[lanes - 1] + carry_;
  }

 private:
  // `next` moved up a lane, behind the last lane of `previous`, which it then replaces.
  static PRIMEKIT_INLINE Words delayed(Words next, Words& previous) {
    const Words moved = __builtin_shufflevector(previous, next, 7, 8, 9, 10, 11, 12, 13, 14);
    previous = next;
    return moved;
  }
  static PRIMEKIT_INLINE unsigned overflows(Words sum, Words addend) {
    return _mm512_cmplt_epu64_mask(__m512i(sum), __m512i(addend));
  }
  static PRIMEKIT_INLINE Words incrementWhere(unsigned mask, Words a) {
    return Words(
        _mm512_mask_sub_epi64(__m512i(a), static_cast<__mmask8>(mask), __m512i(a), __m512i(~Words{})));
  }

  Words p0_, productLow_, productHigh_;
  Words middle_{}, high_{}, top_{};
  unsigned carry_ = 0;
};

}  // namespace primekit::transform::avx512
