#pragma once

#include <cstddef>
#include <vector>

#include "problems/graph/plan.hpp"

namespace ppgtr::graph {

/// Compressed lists of increasing indices: list k runs from `starts[k]` to `starts[k + 1]`.
struct Pattern {
  std::vector<std::size_t> starts{0};
  std::vector<Id> indices;
};

/// For each unknown but f, the variables that it depends on. The list is left empty for a sum
/// whose gradient the Hessian does not need.
Pattern jacobian_pattern(const Plan& plan);

/// The Hessian by columns, with both triangles. Throws `InputError` if it has more entries than a
/// sparse matrix can index.
Pattern hessian_pattern(const Plan& plan, const Pattern& jacobian);

/// At least the size of that pattern, in time linear in the plan.
std::size_t hessian_nonzeros_bound(const Plan& plan);

}  // namespace ppgtr::graph
