// With P the product of the values, the usual batch gcd finds P/n mod n from P mod n². Here it is S mod n for
// S = Σ P/nᵢ, since n divides every other term. That keeps the remainder tree to half the size.
#include "factoring/batch/batch_gcd.hpp"

#include <optional>
#include <utility>

#include "arithmetic/divide.hpp"
#include "arithmetic/gcd.hpp"
#include "arithmetic/remainder_tree.hpp"
#include "arithmetic/trees.hpp"
#include "runtime/parallel.hpp"
#include "runtime/thresholds.hpp"

namespace primekit {
namespace {

using Run = std::span<const Integer>;

constexpr std::size_t gcdsPerTask = 64;

std::vector<Integer> productsOf(const std::vector<Run>& runs) {
  std::vector<Integer> products;
  for (const Run run : runs) {
    report("products", static_cast<double>(products.size()), static_cast<double>(runs.size()));
    products.push_back(product(run));
  }
  return products;
}

// x times the factors, but for the one at `skipped`, modulo m. Calls beforeEach() for each factor used.
template <class BeforeEach>
Integer multiplyModulo(Integer x, Run factors, const Integer* skipped, const Integer& m,
                       BeforeEach beforeEach) {
  // The factors are about as long as m, and two steps should do for one a little longer.
  std::optional<Divisor> divisor;
  if (limbCount(m) >= thresholds().division)
    divisor.emplace(m, bitLength(m) / 2 + bitLength(m) / 128, Use::often);
  for (const Integer& factor : factors) {
    if (&factor == skipped) continue;
    beforeEach();
    x = multiply(x, factor);
    x = divisor ? divisor->divide(x).remainder : modulo(x, m);
  }
  return x;
}

}  // namespace

std::vector<Integer> batchGcd(std::span<const Integer> values, std::size_t runBits) {
  const std::vector<Run> runs = runsOf(values, runBits);
  const std::vector<Integer> products = runs.size() > 1 ? productsOf(runs) : std::vector<Integer>();
  // A run's time, in units of a product modulo its own product: its trees take about 8 on each way.
  constexpr double treeWork = 8;
  const double total =
      static_cast<double>(runs.size()) * (3 * treeWork + static_cast<double>(runs.size()) - 1);
  double done = 0;
  const auto begin = [&](double work) { report("gcds", std::exchange(done, done + work), total); };

  std::vector<Integer> results(values.size());
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const Run run = runs[index];
    Integer* out = &results[run.data() - values.data()];
    begin(treeWork);
    const RemainderTree<Integer> tree(run, SIZE_MAX);
    begin(treeWork);
    Integer sum = tree.cofactorSum();
    if (runs.size() > 1)
      sum = multiplyModulo(sum, products, &products[index], tree.product(), [&] { begin(1); });
    begin(treeWork);
    tree.reduce(sum, out);
    parallelFor((run.size() - 1) / gcdsPerTask + 1, [&](std::size_t task) {
      for (std::size_t i = task * gcdsPerTask; i < std::min(run.size(), (task + 1) * gcdsPerTask); ++i) {
        poll();
        out[i] = greatestCommonDivisor(run[i], out[i]);
      }
    });
  }
  return results;
}

std::vector<Integer> productResidues(std::span<const Integer> factors, std::span<const Integer> values,
                                     std::size_t runBits) {
  const std::vector<Run> factorRuns = runsOf(factors, runBits);
  if (factorRuns.size() <= 1) return remainders(product(factors), values);
  const std::vector<Integer> products = productsOf(factorRuns);
  std::vector<Integer> results(values.size());
  for (const Run run : runsOf(values, runBits)) {
    const RemainderTree<Integer> tree(run, SIZE_MAX);
    tree.reduce(multiplyModulo(1, products, nullptr, tree.product(), poll),
                &results[run.data() - values.data()]);
  }
  return results;
}

}  // namespace primekit
