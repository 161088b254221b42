#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "problems/graph/expr.hpp"

namespace ppgtr {

namespace graph {
class Plan;
class SumOfSquares;
}  // namespace graph

/// A smooth objective f with its start point and bounds. It is immutable, cheap to copy, and may be
/// shared between threads. An `Evaluator<T>` computes with it in the scalar type T.
class Problem {
 public:
  const std::string& name() const;
  std::size_t dimension() const;

  /// Constants, one for each variable. A missing bound is infinite.
  const std::vector<Expr>& start() const;
  const std::vector<Expr>& lower() const;
  const std::vector<Expr>& upper() const;
  /// Whether any bound is finite.
  bool has_bounds() const;

  /// How many terms f sums: for a fit, the rows of its data.
  std::size_t term_count() const;
  /// An upper bound on the nonzero entries of the Hessian, found without forming it. It tells
  /// whether to use a dense Hessian, a sparse one, or products alone.
  std::size_t hessian_nonzeros_bound() const;

  /// Null unless f is a small sum of squares, of residuals that are not all linear.
  const graph::SumOfSquares* sum_of_squares() const;

  /// For the evaluator.
  const graph::Plan& plan() const;

 private:
  friend class ProblemBuilder;
  struct Data;
  explicit Problem(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

/// Collects the variables and the terms of f. Terms that repeat a formula with other variables and
/// constants are found by `build`, and evaluated together.
///
///   ProblemBuilder builder("ROSENBR");
///   const Expr x = builder.add_variable(-1.2_c);
///   const Expr y = builder.add_variable(1);
///   builder.add(100 * square(y - square(x)) + square(1 - x));
///   const Problem problem = builder.build();
class ProblemBuilder {
 public:
  explicit ProblemBuilder(std::string name);

  /// A new variable without bounds: `Expr::variable(i)`, where i was the dimension before.
  Expr add_variable(const Expr& start = {});
  std::vector<Expr> add_variables(std::size_t count, const Expr& start = {});
  std::size_t dimension() const { return start_.size(); }

  /// Each takes an index counted from 0, and a constant.
  void set_start(std::size_t index, const Expr& value);
  void set_lower(std::size_t index, const Expr& value);
  void set_upper(std::size_t index, const Expr& value);

  /// Adds a term to f. It may itself be a sum, and may share parts with other terms.
  void add(const Expr& term);

  /// Leaves the builder empty. Throws `InputError` if a term has a variable that was never added.
  Problem build();

 private:
  std::string name_;
  std::vector<Expr> start_, lower_, upper_, terms_;
};

}  // namespace ppgtr
