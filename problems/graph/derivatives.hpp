#pragma once

#include <vector>

#include "problems/graph/program.hpp"

namespace ppgtr::graph {

/// Derivatives in the leaves that are unknowns. Those that vanish everywhere are left out.
struct Derivatives {
  struct First {
    Id leaf;
    Id value;
  };
  /// One for each unordered pair of leaves.
  struct Second {
    Id leaf, other_leaf;
    Id value;
  };
  std::vector<First> gradient;
  std::vector<Second> hessian;
};

/// Adds to the program the derivatives of the sum of `roots`.
Derivatives differentiate(Program& program, const std::vector<Id>& roots);

}  // namespace ppgtr::graph
