#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "problems/graph/problem.hpp"

namespace ppgtr::graph {

/// f = sum_i w_i r_i(x)^2 + a constant, with constant weights w_i >= 0.
class SumOfSquares {
 public:
  /// The terms as such a sum. Null if they are none, or too many to keep.
  static std::unique_ptr<const SumOfSquares> of(const std::vector<Expr>& terms,
                                                std::size_t dimension);

  const std::vector<Expr>& weights() const { return weights_; }

  /// The function (x, z) -> sum_i z_i r_i(x), of x and then one variable for each residual. The
  /// block of its Hessian that joins x to z is the residuals' Jacobian. It is built on first use.
  const Problem& jacobian() const;

 private:
  bool add(const Expr& term, std::size_t& visits_left);

  std::size_t dimension_ = 0;
  std::vector<Expr> weights_;
  mutable std::vector<Expr> residuals_;  ///< until `jacobian_` is built
  mutable std::once_flag built_;
  mutable std::optional<Problem> jacobian_;
};

}  // namespace ppgtr::graph
