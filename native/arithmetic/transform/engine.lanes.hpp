// The Engine of one tier: convolutions, and the Chinese remainder theorem over pieces and over primes.

namespace primekit::transform::PRIMEKIT_TIER {

// Garner's digits of a vector of coefficients.
class Digits {
 public:
  PRIMEKIT_INLINE explicit Digits(const Garner& garner)
      : fields{Field(garner.p[0]), Field(garner.p[1]), Field(garner.p[2])},
        x0InP1_(fields[1].factor(garner.x0InP1)),
        x0InP2_(fields[2].factor(garner.x0InP2)),
        x1InP2_(fields[2].factor(garner.x1InP2)) {
    for (std::size_t i = 0; i < 3; ++i) {
      offset_[i] = Field::fromSmall(splat(garner.offset[i]));
      scale_[i] = fields[i].factor(garner.scale[i]);
    }
  }

  // x[i] = digit i, from the earlier ones and the result modulo prime i.
  template <std::size_t i>
  PRIMEKIT_INLINE void find(Residues result, Words* x) const {
    const Field& field = fields[i];
    Residues sum = field.times(Field::add(result, offset_[i]), scale_[i]);
    if (i == 1) sum = field.tighten(Field::add(sum, field.times(Field::fromSmall(x[0]), x0InP1_)));
    if (i == 2) {
      sum = field.tightenIfCramped(Field::add(sum, field.times(Field::fromSmall(x[0]), x0InP2_)));
      sum = field.tighten(Field::add(sum, field.times(Field::fromSmall(x[1]), x1InP2_)));
    }
    x[i] = field.canonical(sum);
  }

  const Field fields[3];

 private:
  Factor x0InP1_, x0InP2_, x1InP2_;
  Factor scale_[3];
  Residues offset_[3];
};

inline void rescale(Word p, Word* data, std::size_t length, Word scale) {
  forEachRange(length, [=](std::size_t begin, std::size_t end) {
    const Field field(p);
    const Factor factor = field.factor(scale);
    for (Word *at = data + begin, *stop = data + end; at < stop; at += lanes)
      store(at, field.times(load(at), factor));
  });
}

// `data` holds a polynomial c modulo x^m + 1 for each of the lengths m, one after another, and gets c itself.
// Write c = r + (x^M + 1)·h, with M the first length. Modulo each later piece x^M + 1 is 2, so h is
// (c − r)/2 there, and the same step finds h.
inline void joinPieces(Word p, Word* data, std::span<const std::size_t> lengths) {
  const std::size_t first = lengths[0];
  std::size_t total = first;
  for (const std::size_t length : lengths.subspan(1)) {
    if (length == 0) break;
    forEachRange(length, [=, piece = data + total](std::size_t begin, std::size_t end) {
      const Field field(p);
      Word* const h = piece;
      const Word* const r = data;
      for (std::size_t start = 0; start < first; start += 2 * length) {
        const Word* const subtracted = r + start;
        const Word* const added = subtracted + length;
        for (std::size_t i = begin; i < end; i += lanes) {
          const Residues term = field.tightenIfCramped(field.subtract(load(added + i), load(subtracted + i)));
          store(h + i, field.tighten(field.add(load(h + i), term)));
        }
      }
    });
    rescale(p, data + total, length, (p + 1) / 2);
    total += length;
  }
  if (total == first) return;
  joinPieces(p, data + first, lengths.subspan(1));
  forEachRange(total - first, [=](std::size_t begin, std::size_t end) {
    const Field field(p);
    Word* const r = data;
    const Word* const h = data + first;
    for (std::size_t i = begin; i < end; i += lanes)
      store(r + i, field.tighten(field.add(load(r + i), load(h + i))));
  });
}

inline DoubleWord carryRange(const Garner& garner, const Triple results, Word* limbs, std::size_t begin,
                             std::size_t end) {
  const Digits digits(garner);
  Carrier carrier(garner.p[0], garner.p[1]);
  // Each step waits for the one before; take it over a cache-sized stretch, so that the vectors overlap.
  constexpr std::size_t stretch = 32;
  Words x[stretch][3];
  for (std::size_t start = begin; start < end; start += stretch * lanes) {
    const std::size_t count = std::min(stretch, (end - start) / lanes);
    for (std::size_t j = 0; j < count; ++j) digits.find<0>(load(results[0] + start + j * lanes), x[j]);
    for (std::size_t j = 0; j < count; ++j) digits.find<1>(load(results[1] + start + j * lanes), x[j]);
    for (std::size_t j = 0; j < count; ++j) digits.find<2>(load(results[2] + start + j * lanes), x[j]);
    for (std::size_t j = 0; j < count; ++j)
      carrier.push(limbs + start + j * lanes, x[j][0], x[j][1], x[j][2]);
  }
  return carrier.rest();
}

class VectorEngine final : public Engine {
 public:
  void transform(const Prime& prime, Word* out, std::size_t length, Wrap wrap, Operand a) const override {
    Convolution(prime, length, wrap, out, nullptr, nullptr).run(a, nullptr);
  }

  void convolve(const Prime& prime, Word* out, std::size_t length, Wrap wrap, Operand a, const Operand* b,
                Word* work) const override {
    if (b == nullptr) return Convolution(prime, length, wrap, out, nullptr, out).run(a, b);
    const bool isReady = b->form == Operand::Form::transformed;
    Convolution(prime, length, wrap, out, isReady ? nullptr : work, isReady ? b->words.data() : work)
        .run(a, b);
  }

  void multiply(const Prime& prime, Word* out, const Pieces& pieces, Operand a, const Operand* b,
                Word* work) const override {
    Word* piece = out;
    for (const std::size_t length : pieces.lengths) {
      if (length == 0) break;
      convolve(prime, piece, length, Wrap::negacyclic, a, b, work);
      if (piece != out) rescale(prime.p, piece, length, pieces.longest() / length);
      piece += length;
    }
    joinPieces(prime.p, out, pieces.lengths);
  }

  DoubleWord toLimbs(const Garner& garner, const Triple& results, Word* limbs,
                     std::size_t count) const override {
    if (count < shortestThreadedLength || threadCount() == 1)
      return carryRange(garner, results, limbs, 0, count);
    std::vector<DoubleWord> carries((count + rangeLength - 1) / rangeLength);
    forEachRange(count, [&](std::size_t begin, std::size_t end) {
      carries[begin / rangeLength] = carryRange(garner, results, limbs, begin, end);
    });
    DoubleWord rest = carries.back();
    for (std::size_t start = rangeLength; start < count; start += rangeLength) {
      rest += addToLimbs({limbs + start, count - start}, carries[start / rangeLength - 1]);
    }
    return rest;
  }

  void weigh(const Prime& prime, Word* out, Limbs digits, const Word* weights) const override {
    const Field field(prime.p);
    const Factor twoTo32 = field.factor(Word{1} << 32);
    for (std::size_t i = 0; i < digits.size(); i += lanes) {
      const Words digit = loadWords(&digits[i]);
      const Residues high = field.times(Field::fromSmall(digit >> 32), twoTo32);
      const Residues residue = field.add(high, Field::fromSmall(digit & 0xffffffff));
      store(out + i, field.multiply(residue, Field::fromSmall(loadWords(weights + i))));
    }
  }

  void toDigits(const Garner& garner, const Triple& results, const Triple& weights,
                std::size_t count) const override {
    const Digits digits(garner);
    for (std::size_t i = 0; i < count; i += lanes) {
      Residues read[3];
      Words x[3];
      for (std::size_t k = 0; k < 3; ++k) {
        read[k] =
            digits.fields[k].multiply(load(results[k] + i), Field::fromSmall(loadWords(weights[k] + i)));
      }
      digits.find<0>(read[0], x);
      digits.find<1>(read[1], x);
      digits.find<2>(read[2], x);
      for (std::size_t k = 0; k < 3; ++k) store(results[k] + i, Residues(x[k]));
    }
  }
};

}  // namespace primekit::transform::PRIMEKIT_TIER
