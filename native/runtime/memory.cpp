#include "runtime/memory.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <limits>
#include <mutex>
#include <new>
#include <string>
#include <vector>

#include "runtime/errors.hpp"
#include "runtime/parallel.hpp"

namespace primekit {
namespace {

constexpr std::size_t megabyte = 1 << 20;
constexpr std::size_t hugePage = 2 * megabyte;
constexpr std::align_val_t cacheLine{64};
constexpr std::size_t smallestMappedBlock = megabyte / 8;  // below this, malloc reuses memory by itself
constexpr std::size_t mostKeptBytes = 128 * megabyte;
constexpr double smallestCheckedRequest = 1.0 * megabyte;
constexpr double smallestAccountedRequest = 8.0 * megabyte;  // below this, statistics cost too much to read
constexpr double unlimited = std::numeric_limits<double>::infinity();

// The number after `key` in a kernel statistics file.
double readStatistic(const char* path, const char* key, double missing) {
  std::FILE* file = std::fopen(path, "re");
  if (file == nullptr) return missing;
  double value = missing;
  const std::size_t keyLength = std::strlen(key);
  for (char line[128]; std::fgets(line, sizeof line, file) != nullptr;) {
    if (std::strncmp(line, key, keyLength) != 0) continue;
    std::sscanf(line + keyLength, "%lf", &value);
    break;
  }
  std::fclose(file);
  return value;
}

// What the machine, and the container if there is one, can still give without killing the process.
double availableBytes() {
  const double machine = 1024 * readStatistic("/proc/meminfo", "MemAvailable:", unlimited);
  const double container = readStatistic("/sys/fs/cgroup/memory.max", "", unlimited) -
                           readStatistic("/sys/fs/cgroup/memory.stat", "anon ", 0);
  return std::min(machine, container);
}

void* mapPages(std::size_t bytes) {
  void* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return start == MAP_FAILED ? nullptr : start;
}

// Between two requests GMP and V8 make temporaries that nobody asks for, and abort if they cannot. So a
// request must leave room for a few more numbers of its size, of which none is larger than a bigint's 128 MB.
double withMargin(double bytes) { return bytes + 48.0 * megabyte + 3 * std::min(bytes, 128.0 * megabyte); }

// A trial mapping finds the limits set by `ulimit`.
bool canHave(double bytes) {
  if (bytes > 0x1p62 || (bytes >= smallestAccountedRequest && bytes > availableBytes())) return false;
  const auto size = static_cast<std::size_t>(withMargin(bytes));
  void* trial = mapPages(size);
  if (trial != nullptr) munmap(trial, size);
  return trial != nullptr;
}

[[noreturn]] void refuse(double bytes) {
  const auto megabytes = static_cast<std::uint64_t>(std::min(withMargin(bytes), 0x1p62)) / megabyte + 1;
  throw OutOfMemory("needs about " + std::to_string(megabytes) + " MB more memory than is in use, " +
                    "which is not available");
}

std::uintptr_t roundUpToHugePage(std::uintptr_t value) { return (value + hugePage - 1) & ~(hugePage - 1); }

MemoryBlock mapBlock(std::size_t wanted) {
  requireMemory(static_cast<double>(std::max(wanted, hugePage)));
  const std::size_t bytes = roundUpToHugePage(wanted);
  auto* mapped = static_cast<char*>(mapPages(bytes + hugePage));
  if (mapped == nullptr) refuse(static_cast<double>(bytes));
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = roundUpToHugePage(address) - address;
  if (lead > 0) munmap(mapped, lead);
  munmap(mapped + lead + bytes, hugePage - lead);
  adviseHugePages(mapped + lead, bytes);
  return {mapped + lead, bytes};
}

struct KeptBlocks {
  std::mutex mutex;
  std::vector<MemoryBlock> blocks;
  std::size_t bytes = 0;
};

KeptBlocks& kept() {
  static KeptBlocks* const instance = [] {
    auto* fresh = new KeptBlocks;
    fresh->blocks.reserve(mostKeptBytes / hugePage);  // so that recycling cannot throw
    return fresh;
  }();
  return *instance;
}

MemoryBlock takeKeptBlock(std::size_t bytes) {
  const std::lock_guard lock(kept().mutex);
  auto& blocks = kept().blocks;
  auto best = blocks.end();
  for (auto block = blocks.begin(); block != blocks.end(); ++block) {
    if (block->bytes >= bytes && (best == blocks.end() || block->bytes < best->bytes)) best = block;
  }
  if (best == blocks.end()) return {};
  const MemoryBlock taken = *best;
  blocks.erase(best);
  kept().bytes -= taken.bytes;
  return taken;
}

}  // namespace

void requireMemory(double bytes) {
  if (bytes < smallestCheckedRequest || canHave(bytes)) return;
  releaseScratch();
  if (!canHave(bytes)) refuse(bytes);
}

void adviseHugePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  const auto address = reinterpret_cast<std::uintptr_t>(start);
  const std::size_t lead = roundUpToHugePage(address) - address;
  if (bytes < lead + hugePage) return;
  madvise(static_cast<char*>(start) + lead, (bytes - lead) & ~(hugePage - 1), MADV_HUGEPAGE);
#endif
}

void touchPages(void* start, std::size_t bytes) {
  if (bytes < 2 * hugePage || threadCount() == 1) return;
  parallelFor(bytes / hugePage, [=](std::size_t page) { static_cast<char*>(start)[page * hugePage] = 0; });
}

void releaseScratch() {
  const std::lock_guard lock(kept().mutex);
  for (const MemoryBlock& block : kept().blocks) munmap(block.start, block.bytes);
  kept().blocks.clear();
  kept().bytes = 0;
}

MemoryBlock acquireBlock(std::size_t bytes) {
  if (bytes < smallestMappedBlock) return {operator new(bytes, cacheLine), bytes};
  if (const MemoryBlock block = takeKeptBlock(bytes); block.start != nullptr) return block;
  releaseScratch();  // all that is kept is too small, and would only add to the peak
  return mapBlock(bytes);
}

void recycleBlock(MemoryBlock block) noexcept {
  if (block.bytes < smallestMappedBlock) return operator delete(block.start, cacheLine);
  const std::lock_guard lock(kept().mutex);
  if (kept().bytes + block.bytes > mostKeptBytes) {
    munmap(block.start, block.bytes);
  } else {
    kept().blocks.push_back(block);
    kept().bytes += block.bytes;
  }
}

}  // namespace primekit
