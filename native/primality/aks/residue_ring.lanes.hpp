// One congruence in a ResidueRing, a vector of coefficients at a time. The symbols are residue_ring.hpp's.

namespace primekit::aks::PRIMEKIT_TIER {

using namespace transform;
using namespace transform::PRIMEKIT_TIER;

// A power of x + a, which starts as 1.
class BinomialPower {
 public:
  BinomialPower(const ResidueRing& ring, Word a)
      : ring_(ring),
        a_(a),
        k_(ring.channels.size()),
        stride_((std::max(Pieces(2 * ring.r - 1).total(), 2 * ring.r) / mostLanes + stretch + 2) * mostLanes),
        words_(2 * k_ * stride_),
        channels_(k_),
        cofactors_(k_ * k_ * lanes),
        power_(words_.data() + mostLanes),
        other_(power_ + k_ * stride_) {
    for (std::size_t i = 0; i < k_; ++i) {
      const ResidueRing::Channel& from = ring.channels[i];
      const Field field(from.prime->p);
      const auto multiplier = [&](Word value) {
        return field.multiplier(Field::fromSmall(splat(mulMod(value, from.prime->radix, from.prime->p))));
      };
      new (&channels_[i]) Channel{field,
                                  multiplier(from.minusN),
                                  multiplier(from.d),
                                  field.factor(a),
                                  {},
                                  Reals{} + from.fraction,
                                  Reals{} + 1 / static_cast<double>(from.prime->p)};
      for (std::size_t j = 0; j < k_; ++j)
        store(&cofactors_[(i * k_ + j) * lanes], multiplier(from.cofactors[j]));
      store(power_ + i * stride_, Field::fromSmall(Words{1}));
    }
  }

  void square() {
    const Pieces pieces(2 * size_ - 1);
    const bool wraps = 2 * size_ - 1 > ring_.r;
    for (std::size_t i = 0; i < k_; ++i) {
      Word* const squared = other_ + i * stride_;
      const Operand operand{{power_ + i * stride_, size_}, Operand::Form::residues};
      engine()->multiply(*ring_.channels[i].prime, squared, pieces, operand, nullptr, nullptr);
      if (wraps) std::fill(squared + pieces.total(), squared + stride_ - mostLanes, 0);
      setScale(i, ring_.channels[i].prime->unscale(pieces.longest()));
    }
    size_ = std::min(2 * size_ - 1, ring_.r);
    if (wraps) return reduce<Step::wrappedSquare>(power_, other_);
    reduce<Step::square>(power_, other_);
  }

  void timesBinomial() {
    for (std::size_t i = 0; i < k_; ++i) {
      Word* const row = power_ + i * stride_;
      std::fill_n(row + size_, mostLanes, 0);
      row[-1] = size_ == ring_.r ? row[size_ - 1] : 0;
      setScale(i, 1);
    }
    size_ = std::min(size_ + 1, ring_.r);
    reduce<Step::binomial>(other_, power_);
    std::swap(power_, other_);
  }

  // Whether it is x^n + a. A difference c is a multiple of n when c/n is one small integer modulo every
  // prime.
  bool isFrobeniusImage() {
    constexpr Word bias = Word{1} << 33;  // above |c|/n
    const std::size_t count = (ring_.r + lanes - 1) / lanes * lanes;
    Word* const expected = other_ + count;
    std::fill_n(expected, count, 0);
    expected[0] = a_;
    expected[mpz_fdiv_ui(raw(ring_.n), ring_.r)] += 1;
    for (std::size_t i = 0; i < k_; ++i) {
      const Field field = channels_[i].field;
      const Factor inverseN = field.factor(ring_.channels[i].inverseN);
      Word* const row = power_ + i * stride_;
      std::fill(row + size_, row + count, 0);
      for (std::size_t j = 0; j < count; j += lanes) {
        const Residues c = field.subtract(load(row + j), Field::fromSmall(loadWords(expected + j)));
        const Residues biased = Field::add(field.times(c, inverseN), Field::fromSmall(splat(bias)));
        store(row + j, Residues(field.canonical(field.tighten(biased))));
      }
      if (!std::equal(row, row + count, power_)) return false;
    }
    return *std::max_element(power_, power_ + count) < 2 * bias;
  }

 private:
  static constexpr std::size_t stretch = 4;  // vectors that are reduced side by side

  enum class Step { square, wrappedSquare, binomial };

  struct Channel {
    Field field;
    Residues minusN, d;  // multipliers
    Factor a, toY;
    Reals fraction, inverseP;
  };

  // The coefficients of the next step are still to be multiplied by this.
  void setScale(std::size_t i, Word scale) {
    const ResidueRing::Channel& from = ring_.channels[i];
    channels_[i].toY = channels_[i].field.factor(mulMod(scale, from.toY, from.prime->p));
  }

  template <Step step>
  static PRIMEKIT_INLINE Residues coefficients(const Channel& channel, const Word* at, std::size_t r) {
    if (step == Step::square) return load(at);
    if (step == Step::wrappedSquare) return Field::add(load(at), load(at + r));
    return Field::add(channel.field.times(load(at), channel.a), load(at - 1));
  }

  // out = c′, up to the end of a stretch.
  template <Step step>
  void reduce(Word* out, const Word* in) const {
    constexpr Word twoTo52Bits = std::bit_cast<Word>(0x1p52);
    const std::size_t k = k_;
    const std::size_t r = ring_.r;
    const std::size_t stride = stride_;
    const Channel* const channels = channels_.data();
    Residues y[primeCount][stretch];
    for (std::size_t start = 0, size = size_; start < size; start += stretch * lanes) {
      Reals t[stretch] = {};
      Words q[stretch] = {};
      for (std::size_t i = 0; i < k; ++i) {
        const Channel& channel = channels[i];
        const Field& field = channel.field;
#pragma GCC unroll 4
        for (std::size_t j = 0; j < stretch; ++j) {
          const Residues c = coefficients<step>(channel, in + i * stride + start + j * lanes, r);
          const Words least = field.canonical(field.times(c, channel.toY));
          const Reals real = Reals(least | twoTo52Bits) - 0x1p52;
          y[i][j] = Field::fromSmall(least);
          t[j] = multiplyAdd(real, channel.inverseP, t[j]);
          q[j] += Words(multiplyAdd(real, channel.fraction, Reals{} + 0x1p52)) ^ twoTo52Bits;
        }
      }
      const Word* cofactor = cofactors_.data();
      for (std::size_t i = 0; i < k; ++i) {
        const Channel& channel = channels[i];
        const Field field = channel.field;
        Products sums[stretch] = {};
        for (std::size_t l = 0; l < k; ++l, cofactor += lanes) {
#pragma GCC unroll 4
          for (std::size_t j = 0; j < stretch; ++j) {
            field.accumulate(sums[j], y[l][j], load(cofactor));
            sums[j] = field.makeRoom(sums[j]);
          }
        }
#pragma GCC unroll 4
        for (std::size_t j = 0; j < stretch; ++j) {
          field.accumulate(sums[j], Field::fromSmall(Words(t[j] + 0x1p52) ^ twoTo52Bits), channel.d);
          field.accumulate(sums[j], field.fromLimbs(q[j]), channel.minusN);
          store(out + i * stride + start + j * lanes, field.reduce(sums[j]));
        }
      }
    }
  }

  const ResidueRing& ring_;
  Word a_;
  std::size_t k_;
  std::size_t stride_;  // from one prime's row of coefficients to the next
  Scratch<Word> words_;
  Scratch<Channel> channels_;
  Scratch<Word> cofactors_;  // multipliers
  Word* power_;
  Word* other_;
  std::size_t size_ = 1;  // the coefficients from here on are zero
};

inline bool congruenceHolds(const ResidueRing& ring, Word a) {
  BinomialPower power(ring, a);
  power.timesBinomial();
  for (std::size_t bit = bitLength(ring.n) - 1; bit-- > 0;) {
    poll();
    power.square();
    if (mpz_tstbit(raw(ring.n), bit) != 0) power.timesBinomial();
  }
  return power.isFrobeniusImage();
}

}  // namespace primekit::aks::PRIMEKIT_TIER
