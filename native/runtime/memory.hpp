// Scratch memory. Touching a fresh page costs more than the arithmetic done on it, so large buffers ask for
// huge pages and are kept, within a bound, for the next caller.
#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace primekit {

// Throws OutOfMemory unless this many more bytes can be had. GMP aborts the process when an allocation
// fails, so whoever is about to build large numbers asks first. Free for small amounts.
void requireMemory(double bytes);

// Asks for huge pages under a large allocation that has not been written to yet.
void adviseHugePages(void* start, std::size_t bytes);

// Writes to each huge page of memory that holds nothing yet, on the job's threads. Threads that meet on a
// fresh page each clear one, and all but one are thrown away.
void touchPages(void* start, std::size_t bytes);

// Returns the kept scratch buffers to the system.
void releaseScratch();

struct MemoryBlock {
  void* start = nullptr;
  std::size_t bytes = 0;
};
MemoryBlock acquireBlock(std::size_t bytes);
void recycleBlock(MemoryBlock block) noexcept;

// An uninitialised array, aligned to a cache line.
template <class T>
class Scratch {
  static_assert(std::is_trivially_destructible_v<T>);

 public:
  Scratch() = default;
  explicit Scratch(std::size_t size) : block_(acquireBlock(size * sizeof(T))), size_(size) {}
  Scratch(Scratch&& other) noexcept { *this = std::move(other); }
  Scratch& operator=(Scratch&& other) noexcept {
    std::swap(block_, other.block_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Scratch() { recycleBlock(block_); }

  T* data() const { return static_cast<T*>(block_.start); }
  std::size_t size() const { return size_; }
  T& operator[](std::size_t index) const { return data()[index]; }
  std::span<T> span() const { return {data(), size_}; }

 private:
  MemoryBlock block_;
  std::size_t size_ = 0;
};

}  // namespace primekit
