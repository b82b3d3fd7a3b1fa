// A convolution, depth first: split both operands a few levels, convolve each part, join. A part is
// transformed, multiplied and transformed back while it is in the cache, whatever the cache's size.

namespace primekit::transform::PRIMEKIT_TIER {

// Two blocks of this length fit in the first-level cache. Its rows of roots must fit in a FactorTable.
constexpr std::size_t blockLength = 2048;
static_assert(2 * blockLength / lanes <= FactorTable::size);

// How many of the levels that remain the next pass takes. A lone level is a poor use of a pass.
inline unsigned passLevels(unsigned remaining) {
  return remaining == 4 ? 2 : std::min(remaining, widestPass);
}

// Subtracts or adds each run of `length` coefficients of the source, which reduces it modulo x^length ± 1.
template <class Source>
void fold(Word p, Word* out, std::size_t length, Wrap wrap, Source source, std::size_t size) {
  forEachRange(length, [=](std::size_t begin, std::size_t end) {
    const Field field(p);
    const Source read = source;
    Word* const sums = out;
    for (std::size_t i = begin; i < end; i += lanes) store(sums + i, read(field, i));
    for (std::size_t start = length, run = 1; start < size; start += length, ++run) {
      const bool isSubtracted = wrap == Wrap::negacyclic && run % 2 == 1;
      for (std::size_t i = begin, stop = std::min(end, size - start); i < stop; i += lanes) {
        const Residues sum = field.tighten(load(sums + i));
        const Residues term = field.tighten(read(field, start + i));
        store(sums + i, isSubtracted ? field.subtract(sum, term) : field.add(sum, term));
      }
    }
  });
}

class Convolution {
 public:
  // What is transformed in place: `a`, and `b` unless it is null. `a` is then multiplied by `factor` and
  // transformed back, unless that is null.
  Convolution(const Prime& prime, std::size_t length, Wrap wrap, Word* a, Word* b, const Word* factor)
      : prime_(prime), length_(length), wrap_(wrap), a_(a), b_(b), factor_(factor) {}

  void run(Operand a, const Operand* b) const {
    const auto node = static_cast<std::size_t>(wrap_);
    read(a_, a);
    if (b_ != nullptr) read(b_, *b);
    length_ <= blockLength ? runBlock(0, length_, node, levelsOfWidePass(length_))
                           : runParts(0, length_, node);
  }

 private:
  static unsigned levelsOfWidePass(std::size_t length) {
    return passLevels(std::countr_zero(length / (length > blockLength ? blockLength : groupLength)));
  }

  // Brings an operand in. The first pass is part of that, which saves a trip through memory.
  void read(Word* data, Operand operand) const {
    if (operand.form == Operand::Form::limbs)
      return read(data, PaddedSource<Operand::Form::limbs>{operand.words});
    read(data, PaddedSource<Operand::Form::residues>{operand.words});
  }

  template <Operand::Form form>
  void read(Word* data, PaddedSource<form> source) const {
    const auto node = static_cast<std::size_t>(wrap_);
    if (source.words.size() <= length_) return widePass<true>(data, source, length_, node);
    fold(prime_.p, data, length_, wrap_, source, source.words.size());
    widePass<true>(data, ResidueSource{data}, length_, node);
  }

  template <bool isForward, class Source>
  [[gnu::noinline]] void widePass(Word* data, Source source, std::size_t length, std::size_t node) const {
    const unsigned levels = levelsOfWidePass(length);
    const RootRows roots(prime_, isForward ? prime_.forward : prime_.backward, node, levels);
    forEachRange(length, [&](std::size_t begin, std::size_t end) {
      const PassShape shape{1, length >> levels, begin >> levels, end >> levels};
      pass<isForward>(levels, prime_.p, data, source, shape, roots.fromLevel(0));
    });
  }

  // Finishes a node whose forward pass is done.
  void runParts(std::size_t start, std::size_t length, std::size_t node) const {
    const unsigned levels = levelsOfWidePass(length);
    const std::size_t partLength = length >> levels;
    const auto runPart = [&](std::size_t part) {
      const std::size_t partStart = start + part * partLength;
      const std::size_t partNode = (node << levels) + part;
      if (partLength == blockLength) return runBlock(partStart, partLength, partNode, 0);
      for (Word* data : {a_, b_}) {
        if (data != nullptr)
          widePass<true>(data + partStart, ResidueSource{data + partStart}, partLength, partNode);
      }
      runParts(partStart, partLength, partNode);
    };
    if (length >= shortestThreadedLength) {
      poll();
      parallelFor(std::size_t{1} << levels, runPart);
    } else {
      for (std::size_t part = 0; part < (std::size_t{1} << levels); ++part) runPart(part);
    }
    if (factor_ != nullptr) widePass<false>(a_ + start, ResidueSource{a_ + start}, length, node);
  }

  // The parts of `a` and `b` from `start` on, which fit in the cache. `done` levels are behind them.
  [[gnu::noinline]] void runBlock(std::size_t start, std::size_t length, std::size_t node,
                                  unsigned done) const {
    const unsigned upper = std::countr_zero(length / groupLength);
    const unsigned levels = upper + laneLevels;
    Word* const data = a_ + start;
    {
      const RootRows roots(prime_, prime_.forward, node, levels);
      for (Word* operand : {a_, b_}) {
        if (operand == nullptr) continue;
        for (unsigned level = done, taken = 0; level < upper; level += taken) {
          taken = passLevels(upper - level);
          blockPass<true>(operand + start, length, roots, level, taken);
        }
        groupPass<true>(prime_.p, operand + start, length, roots.fromLevel(upper));
      }
      if (factor_ == nullptr) return;
      const auto multiply = factor_ == a_ ? multiplyLeaves<true> : multiplyLeaves<false>;
      multiply(prime_.p, data, factor_ + start, length, *roots.fromLevel(levels - 1));
    }
    const RootRows roots(prime_, prime_.backward, node, levels);
    groupPass<false>(prime_.p, data, length, roots.fromLevel(upper));
    for (unsigned level = upper, taken = 0; level > 0; level -= taken) {
      taken = passLevels(level);
      blockPass<false>(data, length, roots, level - taken, taken);
    }
  }

  template <bool isForward>
  void blockPass(Word* data, std::size_t length, const RootRows& roots, unsigned level,
                 unsigned taken) const {
    const std::size_t stride = length >> (level + taken);
    const PassShape shape{std::size_t{1} << level, stride, 0, stride};
    pass<isForward>(taken, prime_.p, data, ResidueSource{data}, shape, roots.fromLevel(level));
  }

  const Prime& prime_;
  std::size_t length_;
  Wrap wrap_;
  Word* a_;
  Word* b_;
  const Word* factor_;
};

}  // namespace primekit::transform::PRIMEKIT_TIER
