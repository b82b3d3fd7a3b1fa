#include "arithmetic/transform/lanes_support.hpp"

#if PRIMEKIT_X86
#define PRIMEKIT_TIER avx512
PRIMEKIT_BEGIN_AVX512
#include "arithmetic/transform/field_avx512.lanes.hpp"

#include "arithmetic/transform/butterflies.lanes.hpp"
#include "arithmetic/transform/leaves.lanes.hpp"

#include "arithmetic/transform/convolution.lanes.hpp"
#include "arithmetic/transform/engine.lanes.hpp"
PRIMEKIT_END_TIER

const primekit::transform::Engine& primekit::transform::avx512Engine() {
  static constexpr avx512::VectorEngine instance;
  return instance;
}
#endif
