#pragma once

#include <vector>

#include "problems/graph/partition.hpp"

namespace ppgtr::graph {

/// The terms that share one formula, a row for each.
struct Shape {
  /// The formula, whose last step is its value. A `kVariable` or `kConstant` names a column of the
  /// tables below, and a `kExact` holds an integer exponent.
  std::vector<Vertex> steps;
  Id level = 0;  ///< the highest of the unknowns that it reads
  std::vector<Id> targets;
  std::vector<std::vector<Id>> unknowns;
  std::vector<std::vector<const Node*>> constants;
};

struct Shapes {
  std::vector<Shape> shapes;
  /// For each unknown: 0 for a variable, else one more than the highest level of its terms.
  std::vector<Id> levels;
};

/// Groups the terms that differ only in their unknowns and constants, and can run side by side.
Shapes find_shapes(const Partition& graph);

}  // namespace ppgtr::graph
