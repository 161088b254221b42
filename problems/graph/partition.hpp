#pragma once

#include <array>
#include <vector>

#include "problems/graph/expr.hpp"
#include "problems/graph/op.hpp"

namespace ppgtr::graph {

/// An operation on earlier vertices. A leaf's first operand is its index: among the unknowns for
/// `kVariable`, and in a table for `kConstant`.
struct Vertex {
  Op op;
  std::array<Id, 3> operands{};
};

/// A small formula that is added to, or subtracted from, an unknown.
struct Term {
  Id vertex;
  Id target;
  bool negated;
};

/// f cut into terms of bounded size. The unknowns are the variables, then the intermediate sums
/// that long or much-used parts of f were replaced by, and last f itself. A term reads only
/// unknowns before its target, and the terms are in the order of their targets.
struct Partition {
  std::vector<Vertex> vertices;
  std::vector<const Node*> constants;  ///< owned by the expressions that were partitioned
  std::vector<Term> terms;
  Id objective = 0;  ///< the unknown that is f
};

/// Throws `InputError` for a variable beyond the dimension.
Partition partition(const std::vector<Expr>& terms, std::size_t dimension);

}  // namespace ppgtr::graph
