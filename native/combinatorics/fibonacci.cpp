// Fibonacci numbers by doubling. With a = F(k) and b = F(k−1),
//
//   F(2k+1) = 4a² − b² + 2(−1)^k,   F(2k−1) = a² + b²,   F(2k) = F(2k+1) − F(2k−1) = a·(a + 2b),
//
// so each bit of the index costs two squarings, and the last only one product.
#include "combinatorics/fibonacci.hpp"

#include "arithmetic/multiply.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

int twiceSign(Word k) { return k % 2 == 0 ? 2 : -2; }

// F(n) and F(n−1).
std::pair<Integer, Integer> fibonacciPair(Word n) {
  if (n < thresholds().fibonacci) {
    std::pair<Integer, Integer> pair;
    mpz_fib2_ui(raw(pair.first), raw(pair.second), n);
    return pair;
  }
  auto [above, below] = fibonacciPair(n / 2);
  const Integer upper = square(above);
  below = square(below);
  above = upper << 2;
  above -= below;
  above += twiceSign(n / 2);
  below += upper;
  (n % 2 == 0 ? above : below) = above - below;
  return {std::move(above), std::move(below)};
}

}  // namespace

Integer fibonacci(Word n) {
  if (n < thresholds().fibonacci) return Integer::fibonacci(n);
  const auto [a, b] = fibonacciPair(n / 2);
  if (n % 2 == 0) return multiply(a, a + 2 * b);
  Integer result = multiply(2 * a + b, 2 * a - b);
  result += twiceSign(n / 2);
  return result;
}

}  // namespace primekit
