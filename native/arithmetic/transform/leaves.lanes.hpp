// The products at the leaves of the transform's tree.
//
// The transform stops at polynomials modulo x^lanes − c, one to a vector. Multiplying these as at school
// takes fewer instructions than splitting them further, since a coefficient is reduced only once. A group of
// them is transposed, so that each has a lane to itself.

namespace primekit::transform::PRIMEKIT_TIER {

PRIMEKIT_INLINE void loadTransposed(Residues* x, const Word* group) {
#pragma GCC unroll 8
  for (unsigned i = 0; i < lanes; ++i) x[i] = load(group + i * lanes);
  transpose(x);
}

// a ← a·b/radix, from loose to tight. `parents` has the root w of each pair of leaves, whose c are w and −w.
template <bool isSquare>
void multiplyLeaves(Word p, Word* a, const Word* b, std::size_t length, const Word* parents) {
  const Field field(p);
  for (std::size_t start = 0; start < length; start += groupLength, parents += lanes / 2) {
    const Factor c = field.withNegatives(parents);
    Residues x[lanes];
    Residues y[lanes];
    loadTransposed(x, a + start);
    if constexpr (!isSquare) loadTransposed(y, b + start);

    // The term x_i·y_j belongs to coefficient i + j, or wraps round to i + j − lanes and gains a factor c.
    Products sums[lanes] = {};
    const auto addTerms = [&](unsigned j, unsigned begin, unsigned end) __attribute__((always_inline)) {
      const Residues term = isSquare ? x[j] : y[j];
      const Residues plain = field.multiplier(term);
      const Residues wrapped = field.multiplier(term, c);
#pragma GCC unroll 8
      for (unsigned i = begin; i < end; ++i)
        field.accumulate(sums[(i + j) % lanes], x[i], i + j < lanes ? plain : wrapped);
    };
#pragma GCC unroll 8
    for (unsigned j = 0; j < lanes; ++j) addTerms(j, 0, isSquare ? j : lanes);
    if constexpr (isSquare) {
#pragma GCC unroll 8
      for (Products& sum : sums) sum = Field::twice(sum);
#pragma GCC unroll 8
      for (unsigned j = 0; j < lanes; ++j) addTerms(j, j, j + 1);
    }

#pragma GCC unroll 8
    for (unsigned i = 0; i < lanes; ++i) x[i] = field.reduce(sums[i]);
    transpose(x);
#pragma GCC unroll 8
    for (unsigned i = 0; i < lanes; ++i) store(a + start + i * lanes, x[i]);
  }
}

}  // namespace primekit::transform::PRIMEKIT_TIER
