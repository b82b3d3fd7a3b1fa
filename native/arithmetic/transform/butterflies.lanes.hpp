// Butterflies: several levels of the transform at a time, in registers.

namespace primekit::transform::PRIMEKIT_TIER {

// A butterfly is a long chain of dependent instructions, so two columns go through a pass side by side.
constexpr unsigned ways = 2;
constexpr std::size_t groupLength = lanes * lanes;  // a vector for each lane
static_assert(ways * groupLength <= shortestLength);

// Splits each column x[way][0 … 2^levels), loose, down its tree. root(way, level, block) is that node's root.
// The leaves only multiply what they are given, so it can stay unmasked.
template <unsigned levels, bool endsAtLeaves, class Root>
PRIMEKIT_INLINE void splitLevels(const Field& field, Residues (*x)[1U << levels], const Root& root) {
#pragma GCC unroll 3
  for (unsigned level = 0; level < levels; ++level) {
    const unsigned half = 1U << (levels - 1 - level);
#pragma GCC unroll 8
    for (unsigned butterfly = 0; butterfly < ways << (levels - 1); ++butterfly) {
      const unsigned way = butterfly % ways;
      const unsigned block = butterfly / ways / half;
      const unsigned i = butterfly / ways + block * half;
      Residues* const y = x[way];
      const Residues low = level == 0 && i == 0 ? field.tighten(y[i]) : field.tightenIfCramped(y[i]);
      const Factor w = root(way, level, block);
      const bool isMultipliedNext = half == 1 ? endsAtLeaves : (i & half / 2) != 0;
      const Residues high =
          isMultipliedNext ? field.timesUnmasked(y[i + half], w) : field.times(y[i + half], w);
      y[i] = field.add(low, high);
      y[i + half] = field.subtract(low, high);
    }
  }
}

// Undoes splitLevels, given the inverse roots, but for a factor 2^levels. Residues are tight.
template <unsigned levels, class Root>
PRIMEKIT_INLINE void joinLevels(const Field& field, Residues (*x)[1U << levels], const Root& root) {
#pragma GCC unroll 3
  for (unsigned step = 0; step < levels; ++step) {
    const unsigned level = levels - 1 - step;
    const unsigned half = 1U << step;
#pragma GCC unroll 8
    for (unsigned butterfly = 0; butterfly < ways << (levels - 1); ++butterfly) {
      const unsigned way = butterfly % ways;
      const unsigned block = butterfly / ways / half;
      const unsigned i = butterfly / ways + block * half;
      Residues* const y = x[way];
      const Residues sum = field.add(y[i], y[i + half]);
      y[i + half] = field.times(field.subtract(y[i], y[i + half]), root(way, level, block));
      y[i] = level == 0 ? field.tighten(sum) : field.tightenIfCramped(sum);
    }
  }
}

// The roots of the nodes below one node, level by level. Those that the prime's tables do not reach are
// made here, a vector at a time, so a long transform streams no table through the cache.
class RootRows {
 public:
  RootRows(const Prime& prime, const Roots& roots, std::size_t node, unsigned levels) {
    Word* made = buffer_.words;
    for (unsigned level = 0; level < levels; ++level) {
      const std::size_t first = node << level;
      levels_[level] = roots.low.words + first % FactorTable::size;
      if (first < FactorTable::size) continue;
      const Word* const low = std::exchange(levels_[level], made);
      const Word high = prime.highRoot(roots, first / FactorTable::size);
      const Field field(prime.p);
      for (std::size_t i = 0; i < (std::size_t{1} << level); i += lanes, made += lanes)
        field.scaled(Factor::load(low + i), high).store(made);
    }
  }

  PRIMEKIT_INLINE const Word* const* fromLevel(unsigned level) const { return levels_ + level; }

 private:
  const Word* levels_[12];
  FactorTable buffer_;
};

// The roots of one block of a pass, broadcast.
template <unsigned levels>
class BlockRoots {
 public:
  PRIMEKIT_INLINE BlockRoots(const Word* const* rows, std::size_t block) {
#pragma GCC unroll 7
    for (unsigned node = 1; node < (1U << levels); ++node) {
      const unsigned level = std::bit_width(node) - 1;
      roots_[node] = Factor::broadcast(rows[level] + (block << level) + node - (1U << level));
    }
  }

  PRIMEKIT_INLINE Factor operator()(unsigned, unsigned level, unsigned block) const {
    return roots_[(1U << level) + block];
  }

 private:
  Factor roots_[1U << levels];
};

// `blocks` runs of 2^levels strides each; of every stride, the columns from `begin` to `end`.
struct PassShape {
  std::size_t blocks, stride, begin, end;
};

struct ResidueSource {
  PRIMEKIT_INLINE Residues operator()(const Field&, std::size_t index) const { return load(data + index); }
  const Word* data;
};

// Reads an operand, with zeros past its end.
template <Operand::Form form>
struct PaddedSource {
  PRIMEKIT_INLINE Residues operator()(const Field& field, std::size_t index) const {
    if (index >= words.size()) return Residues{};
    const Words read = index + lanes <= words.size() ? loadWords(&words[index])
                                                     : loadFirst(&words[index], words.size() - index);
    return form == Operand::Form::limbs ? field.fromLimbs(read) : Residues(read);
  }
  Limbs words;
};

// Takes columns through their levels. Row i of a column is at column + way·gap + i·stride.
template <bool isForward, unsigned levels, std::size_t gap, class Source, class Root>
PRIMEKIT_INLINE void runColumns(const Field& field, Word* data, const Source& source, std::size_t column,
                                std::size_t stride, const Root& root) {
  Residues x[ways][1U << levels];
#pragma GCC unroll 16
  for (unsigned i = 0; i < ways << levels; ++i)
    x[i % ways][i / ways] = source(field, column + i % ways * gap + i / ways * stride);
  if constexpr (isForward) {
    splitLevels<levels, gap == groupLength>(field, x, root);
  } else {
    joinLevels<levels>(field, x, root);
  }
#pragma GCC unroll 16
  for (unsigned i = 0; i < ways << levels; ++i)
    store(data + column + i % ways * gap + i / ways * stride, x[i % ways][i / ways]);
}

template <bool isForward, unsigned levels, class Source>
void runPass(Word p, Word* data, const Source source, const PassShape shape, const Word* const* rows) {
  const Field field(p);
  for (std::size_t block = 0; block < shape.blocks; ++block) {
    const BlockRoots<levels> roots(rows, block);
    const std::size_t start = block * shape.stride << levels;
    for (std::size_t column = start + shape.begin; column < start + shape.end; column += ways * lanes)
      runColumns<isForward, levels, lanes>(field, data, source, column, shape.stride, roots);
  }
}

// One pass of 1 to widestPass levels over memory.
template <bool isForward, class Source>
void pass(unsigned levels, Word p, Word* data, Source source, PassShape shape, const Word* const* rows) {
  if (levels == widestPass) return runPass<isForward, widestPass>(p, data, source, shape, rows);
  if (levels == 2) return runPass<isForward, 2>(p, data, source, shape, rows);
  runPass<isForward, 1>(p, data, source, shape, rows);
}

// The last levels, which split each group into its vectors. A group is a single column.
template <bool isForward>
void groupPass(Word p, Word* data, std::size_t length, const Word* const* rows) {
  const Field field(p);
  const Word* starts[laneLevels];
  std::copy_n(rows, laneLevels, starts);
  for (std::size_t group = 0; group < length / groupLength; group += ways) {
    const auto root = [&](unsigned way, unsigned level, unsigned block) __attribute__((always_inline)) {
      return Factor::broadcast(starts[level] + ((group + way) << level) + block);
    };
    runColumns<isForward, laneLevels, groupLength>(field, data, ResidueSource{data}, group * groupLength,
                                                   lanes, root);
  }
}

}  // namespace primekit::transform::PRIMEKIT_TIER
