#include "arithmetic/transform/lanes_support.hpp"

#if PRIMEKIT_X86
#define PRIMEKIT_TIER avx2
PRIMEKIT_BEGIN_AVX2
#include "arithmetic/transform/field_avx2.lanes.hpp"

#include "arithmetic/transform/butterflies.lanes.hpp"
#include "arithmetic/transform/leaves.lanes.hpp"

#include "arithmetic/transform/convolution.lanes.hpp"
#include "arithmetic/transform/engine.lanes.hpp"
PRIMEKIT_END_TIER

const primekit::transform::Engine& primekit::transform::avx2Engine() {
  static constexpr avx2::VectorEngine instance;
  return instance;
}
#endif
