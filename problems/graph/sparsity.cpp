#include "problems/graph/sparsity.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include <ppgtr/error.hpp>

namespace ppgtr::graph {
namespace {

std::span<const Id> list_of(const Pattern& pattern, Id k) {
  return std::span(pattern.indices)
      .subspan(pattern.starts[k], pattern.starts[k + 1] - pattern.starts[k]);
}

/// Builds the lists of a pattern in turn, each as a union.
class UnionBuilder {
 public:
  explicit UnionBuilder(Id index_count) : present_(index_count) {}

  void add(std::span<const Id> indices) {
    for (const Id index : indices) {
      if (!present_[index]) list_.push_back(index);
      present_[index] = true;
    }
  }

  void finish_list(Pattern& pattern) {
    std::ranges::sort(list_);
    for (const Id index : list_) present_[index] = false;
    pattern.indices.insert(pattern.indices.end(), list_.begin(), list_.end());
    pattern.starts.push_back(pattern.indices.size());
    list_.clear();
    if (pattern.indices.size() > std::numeric_limits<int>::max()) {
      throw InputError("the Hessian has too many entries to store; use Hessian-vector products");
    }
  }

 private:
  std::vector<bool> present_;
  std::vector<Id> list_;
};

}  // namespace

Pattern jacobian_pattern(const Plan& plan) {
  std::vector<bool> needed(plan.objective);
  for (const auto& [row, column] : plan.pairs) needed[row] = needed[column] = true;
  for (auto slope = plan.inner_slopes.rbegin(); slope != plan.inner_slopes.rend(); ++slope) {
    if (needed[slope->target]) needed[slope->entry] = true;
  }
  Pattern jacobian;
  UnionBuilder builder(plan.dimension);
  auto slope = plan.inner_slopes.begin();
  for (Id unknown = 0; unknown < plan.objective; ++unknown) {
    if (unknown < plan.dimension) builder.add({&unknown, 1});
    for (; slope != plan.inner_slopes.end() && slope->target == unknown; ++slope) {
      if (needed[unknown]) builder.add(list_of(jacobian, slope->entry));
    }
    builder.finish_list(jacobian);
  }
  return jacobian;
}

Pattern hessian_pattern(const Plan& plan, const Pattern& jacobian) {
  std::vector<std::vector<Id>> partners(plan.dimension);  // the unknowns that curve with a variable
  for (const auto& [row, column] : plan.pairs) {
    for (const Id variable : list_of(jacobian, row)) partners[variable].push_back(column);
    if (row == column) continue;
    for (const Id variable : list_of(jacobian, column)) partners[variable].push_back(row);
  }
  Pattern hessian;
  UnionBuilder builder(plan.dimension);
  for (const std::vector<Id>& unknowns : partners) {
    for (const Id unknown : unknowns) builder.add(list_of(jacobian, unknown));
    builder.finish_list(hessian);
  }
  return hessian;
}

std::size_t hessian_nonzeros_bound(const Plan& plan) {
  const std::size_t n = plan.dimension;
  std::vector<std::size_t> variables(n, 1);
  variables.resize(plan.objective, 0);
  for (const Contribution& slope : plan.inner_slopes) {
    variables[slope.target] = std::min(n, variables[slope.target] + variables[slope.entry]);
  }
  std::size_t bound = 0;
  for (const auto& [row, column] : plan.pairs) {
    bound = std::min(n * n, bound + (row == column ? 1 : 2) * variables[row] * variables[column]);
  }
  return bound;
}

}  // namespace ppgtr::graph
