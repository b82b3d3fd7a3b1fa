// Filters the matrix, then solves it by Gaussian elimination if it is small and by block Lanczos otherwise.

#include "factoring/relations/null_space.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "runtime/job.hpp"
#include "runtime/thresholds.hpp"

namespace primekit::relations {
namespace {

// Drops every column that alone has a 1 in some row, since no dependency can hold it, and the heaviest of
// those beyond the surplus. Renumbers the rows that are left, and returns the columns' former indices.
std::vector<std::uint32_t> filter(SparseMatrix& matrix, std::size_t surplus) {
  auto& columns = matrix.columns;
  std::vector<std::uint32_t> weights(matrix.rowCount);
  for (const auto& column : columns) {
    for (const std::uint32_t row : column) ++weights[row];
  }
  const auto drop = [&](std::uint32_t index) {
    for (const std::uint32_t row : columns[index]) --weights[row];
  };
  const auto dropIfSingleton = [&](std::uint32_t index) {
    const bool isSingleton = std::ranges::any_of(columns[index], [&](auto row) { return weights[row] == 1; });
    if (isSingleton) drop(index);
    return isSingleton;
  };

  std::vector<std::uint32_t> kept(columns.size());
  std::iota(kept.begin(), kept.end(), 0);
  std::ranges::sort(kept, {}, [&](std::uint32_t index) { return columns[index].size(); });
  for (std::size_t before = SIZE_MAX; kept.size() < before;) {
    poll();
    before = kept.size();
    if (std::erase_if(kept, dropIfSingleton) > 0) continue;
    const std::size_t rows = weights.size() - std::ranges::count(weights, 0U);
    for (; kept.size() > rows + surplus; kept.pop_back()) drop(kept.back());
  }

  SparseMatrix filtered;
  std::vector<std::uint32_t> renumbered(matrix.rowCount);
  for (std::size_t row = 0; row < matrix.rowCount; ++row) {
    if (weights[row] > 0) renumbered[row] = static_cast<std::uint32_t>(filtered.rowCount++);
  }
  for (const std::uint32_t index : kept) {
    for (std::uint32_t& row : columns[index]) row = renumbered[row];
    filtered.columns.push_back(std::move(columns[index]));
  }
  matrix = std::move(filtered);
  return kept;
}

// Reduces each column by the earlier ones, carrying along which columns it has become the sum of.
VectorBlock gaussianElimination(const SparseMatrix& matrix) {
  const std::size_t count = matrix.columns.size();
  const std::size_t rowWords = (matrix.rowCount + 63) / 64;
  const std::size_t width = rowWords + (count + 63) / 64;
  std::vector<Word> bits(count * width);
  std::vector<const Word*> pivots(matrix.rowCount);
  VectorBlock block(count);
  for (std::size_t index = 0, found = 0; index < count && found < 64; ++index) {
    Word* const column = &bits[index * width];
    Word* const history = column + rowWords;
    for (const std::uint32_t row : matrix.columns[index]) column[row / 64] |= Word{1} << (row % 64);
    history[index / 64] = Word{1} << (index % 64);

    std::size_t words = rowWords;  // from the last row up: the sparse rows come last
    while (words > 0) {
      if (column[words - 1] == 0) {
        --words;
        continue;
      }
      const Word*& pivot = pivots[64 * words - 1 - std::countl_zero(column[words - 1])];
      if (pivot == nullptr) {
        pivot = column;
        break;
      }
      std::transform(column, column + width, pivot, column, std::bit_xor{});
    }
    if (words > 0) continue;
    for (std::size_t j = 0; j <= index; ++j) block[j] |= (history[j / 64] >> (j % 64) & 1) << found;
    ++found;
  }
  return block;
}

}  // namespace

VectorBlock nullSpace(SparseMatrix matrix, std::size_t surplus, Word seed) {
  VectorBlock block(matrix.columns.size());
  const std::vector<std::uint32_t> kept = filter(matrix, surplus);
  const VectorBlock solved =
      kept.size() < thresholds().lanczos ? gaussianElimination(matrix) : blockLanczos(matrix, seed);
  for (std::size_t index = 0; index < kept.size(); ++index) block[kept[index]] = solved[index];
  return block;
}

}  // namespace primekit::relations
