#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "problems/graph/code.hpp"
#include "problems/graph/expr.hpp"

namespace ppgtr::graph {

/// Each phase reads what the earlier ones left in memory. The first runs once, the rest per point.
enum Phase : std::uint8_t { kSetUp, kValues, kSlopes, kCurvatures, kPhaseCount };

struct Code {
  std::vector<Block> blocks;
  std::vector<Instruction> instructions;
};

/// The instructions that compute every term of f and its derivatives in the unknowns that it
/// reads. Unknown i lives in cell i.
struct Schedule {
  struct Constant {
    Id cell;
    Expr value;
  };
  std::size_t cell_count = 0;
  std::vector<Constant> constants;
  std::vector<Id> indices;
  std::array<Code, kPhaseCount> phases;
};

/// A term's derivative, which lies in `cell` and is added to entry `entry` of a vector.
struct Contribution {
  Id entry;
  Id cell;
  Id target;  ///< the unknown that the term is added to
};

/// All that is known of f before the scalar type is chosen: the schedule, and the lists by which
/// the chain rule joins the derivatives of the terms.
class Plan {
 public:
  Plan(const std::vector<Expr>& terms, std::size_t variable_count);

  Id dimension = 0;
  /// The unknown that is f. Those from `dimension` up to it are the intermediate sums.
  Id objective = 0;
  Schedule schedule;

  /// First derivatives of the terms of f, and of the intermediate sums in the order of their
  /// targets. An entry is an unknown.
  std::vector<Contribution> objective_slopes, inner_slopes;

  /// The pairs of unknowns in which some term curves, with `row >= column`.
  struct Pair {
    Id row, column;
  };
  std::vector<Pair> pairs;
  /// Second derivatives of the terms of f, constant or not, and of the intermediate sums. An entry
  /// is a pair.
  std::vector<Contribution> constant_curvatures, objective_curvatures, inner_curvatures;

  bool has_constant_hessian = false;
  std::size_t term_count = 0;
};

}  // namespace ppgtr::graph
