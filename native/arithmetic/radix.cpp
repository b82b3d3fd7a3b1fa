// Both directions halve the digits recursively, down to blocks. A power 10^k is applied as 5^k and a shift,
// and its transform is kept for a whole level of the recursion.
//
// toDecimal divides only once, to get the fraction y = n / 10^digits. The first k digits of y are those of y
// cut short, and the others are those of the fractional part of y·10^k, which is a middle product. So a level
// costs two transforms, less than half of what a level of divisions does.
#include "arithmetic/radix.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <deque>

#include "arithmetic/divide.hpp"
#include "arithmetic/roots.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

constexpr std::size_t wordDigits = 19;
constexpr Word wordScale = 10'000'000'000'000'000'000U;

// A product that joins or parts two blocks has 2·blockBits − blockDigits + guardBits bits, just under 64
// limbs. So at every level it nearly fills a transform.
constexpr std::size_t blockDigits = 37 * wordDigits;
constexpr std::size_t blockBits = 2336;  // ⌈blockDigits·log₂10⌉
// A level adds at most 2 to the error in a fraction's last place, so errors stay far below these bits.
constexpr std::size_t guardBits = 32;

constexpr std::size_t parallelBlocks = 64;
constexpr std::size_t reportedBlocks = 256;
// From this size, scratch space is better freed than left under the copies of the text.
constexpr std::size_t releasingBlocks = 8192;

std::size_t fractionBits(std::size_t blocks) { return blocks * blockBits + guardBits; }

// The level at which a run of blocks is split, 2^level blocks from one end.
std::size_t levelOf(std::size_t blocks) { return std::bit_width(blocks - 1) - 1; }

// 5^(blockDigits·2^level) for each level.
class PowersOfFive {
 public:
  // For a run of `whole` blocks split at `half`, otherBits(half, whole) and width(half, whole) are as
  // Multiplier takes them.
  template <class OtherBits, class Width>
  PowersOfFive(std::size_t blocks, OtherBits otherBits, Width width) {
    for (std::size_t level = 0; (std::size_t{1} << level) < blocks; ++level) {
      powers_.push_back(level == 0 ? power(5, blockDigits) : square(powers_.back()));
      const std::size_t half = std::size_t{1} << level;
      const std::size_t whole = std::min(blocks, 2 * half);
      // The top levels have too few products to repay the memory of a kept transform.
      multipliers_.emplace_back(powers_.back(), otherBits(half, whole), width(half, whole),
                                blocks >= 8 * half ? Use::often : Use::once);
    }
  }

  const Multiplier& operator[](std::size_t level) const { return multipliers_[level]; }

 private:
  std::deque<Integer> powers_;
  std::deque<Multiplier> multipliers_;
};

// Side by side if the two runs of blocks are long, and about as long as each other.
template <class Longer, class Shorter>
void runBoth(std::size_t longerBlocks, std::size_t shorterBlocks, const Longer& longer,
             const Shorter& shorter) {
  if (shorterBlocks >= parallelBlocks && 4 * shorterBlocks >= 3 * longerBlocks)
    return parallelInvoke(longer, shorter);
  longer();
  shorter();
}

// Writes the 19 digits of a word below 10^19.
void writeWord(char* text, Word word) {
  static constexpr auto pairs = [] {
    std::array<char, 200> table{};
    for (int i = 0; i < 100; ++i) {
      table[2 * i] = static_cast<char>('0' + i / 10);
      table[2 * i + 1] = static_cast<char>('0' + i % 10);
    }
    return table;
  }();
  const auto writeSix = [](char* out, std::uint32_t six) {
    std::copy_n(&pairs[2 * (six / 10'000)], 2, out);
    std::copy_n(&pairs[2 * (six / 100 % 100)], 2, out + 2);
    std::copy_n(&pairs[2 * (six % 100)], 2, out + 4);
  };
  constexpr Word million = 1'000'000;
  text[0] = static_cast<char>('0' + word / (million * million * million));
  writeSix(text + 1, word / (million * million) % million);
  writeSix(text + 7, word / million % million);
  writeSix(text + 13, word % million);
}

class DigitWriter {
 public:
  DigitWriter(char* text, std::size_t blocks)
      : text_(text), leftovers_(blocks), powers_(blocks, pointOf, pointOf) {}

  // Writes the digits of fraction / 2^fractionBits(blocks) to these blocks.
  void write(Integer fraction, std::size_t first, std::size_t blocks) {
    if (blocks == 1) return writeBlock(fraction, first);
    if (blocks >= reportedBlocks) poll();
    const std::size_t high = std::size_t{1} << levelOf(blocks);
    const std::size_t low = blocks - high;
    const std::size_t point = pointOf(high, blocks);
    Integer lowPart = powers_[levelOf(blocks)].middle(bitField(fraction, 0, point), point - fractionBits(low),
                                                      fractionBits(low));
    fraction = bitField(fraction, low * blockBits, fractionBits(high));
    runBoth(
        high, low, [&] { write(std::move(fraction), first, high); },
        [&] { write(std::move(lowPart), first + high, low); });
  }

  // A block's fraction is right modulo 1 but for a tiny error, so its digits can be one too low or too high.
  // What is left over of it should be the next block's fraction, and differs from that by nearly 1 if so.
  void repair() {
    double next = 0;
    for (std::size_t block = leftovers_.size(); block-- > 0;) {
      char* digits = text_ + block * blockDigits;
      if (leftovers_[block] - next > 0.5) carry(digits, '9', '0', 1);
      if (leftovers_[block] - next < -0.5) carry(digits, '0', '9', -1);
      next = (digits[0] - '0') / 10.0;
    }
  }

 private:
  // Where the point lies in the product of a fraction with the power of five for its first `high` blocks.
  static std::size_t pointOf(std::size_t high, std::size_t blocks) {
    return fractionBits(blocks) - high * blockDigits;
  }

  static void carry(char* digits, char from, char to, int step) {
    std::size_t end = blockDigits;
    while (end > 0 && digits[end - 1] == from) digits[--end] = to;
    if (end > 0) digits[end - 1] = static_cast<char>(digits[end - 1] + step);
  }

  // Each product with 10^19 lifts 19 digits over the point. It uses up less than a limb of precision, so
  // with a spare limb to begin with, one can be dropped each time.
  void writeBlock(const Integer& fraction, std::size_t block) {
    constexpr std::size_t size = blockDigits / wordDigits + 1;
    static_assert(blockBits + guardBits == 64 * (size - 1));
    std::array<Word, size> limbs{};
    std::ranges::copy(limbsOf(fraction), limbs.begin() + 1);
    for (std::size_t i = 0; i + 1 < size; ++i) {
      const Word digits = mpn_mul_1(&limbs[i], &limbs[i], static_cast<mp_size_t>(size - i), wordScale);
      writeWord(text_ + block * blockDigits + i * wordDigits, digits);
    }
    leftovers_[block] = static_cast<double>(limbs.back()) * 0x1p-64;
    if (block % reportedBlocks == 0) {
      report("digits", static_cast<double>(written_ += reportedBlocks) - reportedBlocks,
             static_cast<double>(leftovers_.size()));
    }
  }

  char* text_;
  std::vector<double> leftovers_;
  PowersOfFive powers_;
  std::atomic<std::size_t> written_{0};
};

Integer parseBlock(std::string_view digits) {
  std::array<unsigned char, blockDigits> values{};
  std::ranges::transform(digits, values.begin(), [](char digit) { return digit - '0'; });
  Integer n;
  Word* limbs = mpz_limbs_write(raw(n), limbsFor(blockBits) + 1);
  mpz_limbs_finish(raw(n), mpn_set_str(limbs, values.data(), digits.size(), 10));
  return n;
}

std::size_t blocksFor(std::size_t digits) { return (digits + blockDigits - 1) / blockDigits; }

Integer parseBlocks(std::string_view digits, const PowersOfFive& powers) {
  const std::size_t blocks = blocksFor(digits.size());
  if (blocks == 1) return parseBlock(digits);
  if (blocks >= reportedBlocks) poll();
  const std::size_t lowBlocks = std::size_t{1} << levelOf(blocks);
  const std::size_t lowDigits = lowBlocks * blockDigits;
  Integer low;
  Integer high;
  runBoth(
      lowBlocks, blocks - lowBlocks,
      [&] { low = parseBlocks(digits.substr(digits.size() - lowDigits), powers); },
      [&] { high = parseBlocks(digits.substr(0, digits.size() - lowDigits), powers); });
  Integer sum = shifted(powers[levelOf(blocks)].times(high), static_cast<std::ptrdiff_t>(lowDigits));
  sum += low;
  return sum;
}

}  // namespace

std::string toDecimal(const Integer& n) {
  if (limbCount(n) < thresholds().toDecimal) return n.get_str();
  // One digit more than n can have leaves room for the sign.
  const std::size_t blocks = blocksFor(mpz_sizeinbase(raw(n), 10) + 1);
  const std::size_t digits = blocks * blockDigits;
  Integer fraction =
      divRem(shifted(n, static_cast<std::ptrdiff_t>(fractionBits(blocks) - digits)), power(5, digits))
          .quotient;
  mpz_abs(raw(fraction), raw(fraction));

  if (blocks >= releasingBlocks) releaseScratch();
  requireMemory(static_cast<double>(digits));
  std::string text;
  text.reserve(digits);
  adviseHugePages(text.data(), digits);
  text.resize(digits);
  {
    DigitWriter writer(text.data(), blocks);
    writer.write(std::move(fraction), 0, blocks);
    writer.repair();
  }
  if (blocks >= releasingBlocks) releaseScratch();
  std::size_t start = text.find_first_not_of('0');
  if (n < 0) text.at(--start) = '-';
  text.erase(0, start);
  return text;
}

Integer parseDecimal(const std::string& digits) {
  if (digits.size() < thresholds().parseDecimal * wordDigits) return Integer(digits, 10);
  const auto highBits = [](std::size_t low, std::size_t blocks) { return (blocks - low) * blockBits; };
  const auto productBits = [](std::size_t low, std::size_t blocks) {
    return blocks * blockBits - low * blockDigits + 1;
  };
  return parseBlocks(digits, PowersOfFive(blocksFor(digits.size()), highBits, productBits));
}

}  // namespace primekit
