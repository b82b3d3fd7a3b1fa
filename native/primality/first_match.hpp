// A parallel search whose answer does not depend on the number of threads.
#pragma once

#include <algorithm>
#include <atomic>

#include "runtime/parallel.hpp"

namespace primekit {

// The least matching index below `count`, or else `count`. search(from, to) gives the least in that batch, or
// else `to`. Batches start in order, and none starts past a match.
template <class Search>
std::size_t firstMatch(std::size_t count, std::size_t batch, bool isWorthThreads, const Search& search) {
  std::atomic<std::size_t> best = count;
  const auto run = [&](std::size_t index) {
    const std::size_t from = index * batch;
    const std::size_t to = std::min(count, from + batch);
    if (from >= best) return;
    const std::size_t found = search(from, to);
    std::size_t known = best;
    while (found < std::min(to, known) && !best.compare_exchange_weak(known, found)) continue;
  };
  const std::size_t batches = (count + batch - 1) / batch;
  if (isWorthThreads) {
    parallelFor(batches, run);
  } else {
    for (std::size_t index = 0; index < batches; ++index) run(index);
  }
  return best;
}

}  // namespace primekit
