// Arithmetic modulo n behind one interface, so that an algorithm is written and compiled once for every tier.
//
//   const auto ring = makeRing(n);
//   Residue x = ring->toResidue(3);
//   ring->square(x, x);
//   ring->toInteger(x);  // 9 mod n
//
// A ring has one lane or eight. Each lane holds a residue of its own, and every operation acts on all lanes.
// Residues of one value need not be equal word for word: compare them by subtract() and zeroLanes().
// An output is a residue that the same ring made, and may be one of the inputs. A ring holds scratch space,
// so it serves one thread at a time.
#pragma once

#include <memory>
#include <new>
#include <vector>

#include "arithmetic/integer.hpp"

namespace primekit {

template <class T>
struct CacheAligned {
  using value_type = T;
  static constexpr std::align_val_t alignment{64};

  T* allocate(std::size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), alignment)); }
  void deallocate(T* start, std::size_t) { ::operator delete(start, alignment); }
  bool operator==(const CacheAligned&) const = default;
};

// Making one allocates, so hot loops keep theirs.
using Residue = std::vector<Word, CacheAligned<Word>>;

// Bit i stands for lane i.
using LaneMask = unsigned;

class Ring {
 public:
  virtual ~Ring() = default;
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;

  std::size_t lanes() const { return moduli_.size(); }
  LaneMask allLanes() const { return (1U << lanes()) - 1; }
  const Integer& modulus(std::size_t lane = 0) const { return moduli_[lane]; }

  Residue zero() const { return Residue(words_, 0); }
  // The value, which may be any integer, in every lane.
  Residue toResidue(const Integer& value) const;
  virtual void setLane(Residue& out, std::size_t lane, const Integer& value) const = 0;
  // In [0, modulus).
  Integer toInteger(const Residue& a, std::size_t lane = 0) const { return laneValue(a, lane); }

  virtual void multiply(Residue& out, const Residue& a, const Residue& b) const = 0;
  virtual void square(Residue& out, const Residue& a) const = 0;
  virtual void add(Residue& out, const Residue& a, const Residue& b) const = 0;
  virtual void subtract(Residue& out, const Residue& a, const Residue& b) const = 0;

  // Quicker forms that may skip the reduction. Their results serve only as inputs of multiply() and square().
  virtual void addLoosely(Residue& out, const Residue& a, const Residue& b) const { add(out, a, b); }
  virtual void subtractLoosely(Residue& out, const Residue& a, const Residue& b) const {
    subtract(out, a, b);
  }
  // Doubles the chosen lanes, as loosely.
  virtual void doubleLoosely(Residue& a, LaneMask chosen) const {
    if (chosen != 0) addLoosely(a, a, a);
  }

  // The lanes in which a ≡ 0.
  virtual LaneMask zeroLanes(const Residue& a) const = 0;
  // Copies the chosen lanes of a and leaves the others.
  virtual void copyLanes(Residue& out, const Residue& a, LaneMask chosen) const {
    if (chosen != 0) out = a;
  }

 protected:
  Ring(std::vector<Integer> moduli, std::size_t words) : moduli_(std::move(moduli)), words_(words) {}

 private:
  virtual Integer laneValue(const Residue& a, std::size_t lane) const = 0;

  std::vector<Integer> moduli_;
  std::size_t words_;
};

// The fastest ring of one lane on this CPU, for any modulus above 1.
std::unique_ptr<Ring> makeRing(const Integer& modulus);

// Whether makeRing has something faster than GMP's own arithmetic for an odd modulus of this size.
bool hasVectorRing(std::size_t bits);

// How many lanes makeLaneRing gives moduli of this size: 8 with IFMA up to 26000 bits, or else 1.
std::size_t laneCount(std::size_t bits);

// A ring with a lane for each modulus. They are odd and above 1, and there are from 1 to laneCount() of them,
// by the largest. Lanes that are left over repeat the last modulus.
std::unique_ptr<Ring> makeLaneRing(std::span<const Integer> moduli);

// The same, with one modulus in every lane.
inline std::unique_ptr<Ring> makeLaneRing(const Integer& modulus) { return makeLaneRing({&modulus, 1}); }

}  // namespace primekit
