#include "problems/solving/hessian_form.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "problems/graph/plan.hpp"

namespace ppgtr {
namespace {

/// The mean length of 64 columns of the Hessian, spread over the variables. It is one product
/// J' W J v, in which each bit of a word stands for a column and "or" stands for the sum.
double sampled_column_length(const graph::Plan& plan) {
  constexpr std::size_t kSamples = 64;
  std::vector<std::uint64_t> tangents(plan.objective), images(plan.objective);
  for (std::size_t k = 0; k < kSamples; ++k) {
    tangents[(2 * k + 1) * plan.dimension / (2 * kSamples)] |= std::uint64_t{1} << k;
  }
  for (const graph::Contribution& link : plan.inner_slopes) {
    tangents[link.target] |= tangents[link.entry];
  }
  for (const auto& [row, column] : plan.pairs) {
    images[row] |= tangents[column];
    images[column] |= tangents[row];
  }
  for (auto link = plan.inner_slopes.rbegin(); link != plan.inner_slopes.rend(); ++link) {
    images[link->entry] |= images[link->target];
  }
  double entries = 0;
  for (std::size_t i = 0; i < plan.dimension; ++i) entries += std::popcount(images[i]);
  return entries / kSamples;
}

}  // namespace

bool has_sparse_hessian(const Problem& problem) {
  constexpr std::size_t kShortRow = 100;
  constexpr std::size_t kMostUpdatesOfARow = 2000;
  const std::size_t updates = problem.hessian_nonzeros_bound();
  if (updates <= kShortRow * problem.dimension() / 2) return true;
  return updates <= kMostUpdatesOfARow * problem.dimension() &&
         sampled_column_length(problem.plan()) <= kShortRow;
}

}  // namespace ppgtr
