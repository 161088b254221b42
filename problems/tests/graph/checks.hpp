#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <vector>

#include <ppgtr/multiprecision.hpp>

#include "problems/graph/evaluator.hpp"

namespace ppgtr::graph_tests {

using Variables = std::vector<Expr>;
using Formula = std::function<Expr(const Variables&)>;

/// The formula, started at a point that every scalar type holds exactly.
inline Problem problem_at(const std::vector<double>& start, const Formula& formula) {
  ProblemBuilder builder("TEST");
  Variables x;
  for (const double value : start) x.push_back(builder.add_variable(Expr::exactly(value)));
  builder.add(formula(x));
  return builder.build();
}

/// Distinct numbers between 0.25 and 1.
inline std::vector<double> spread(int count) {
  std::vector<double> point(count);
  for (int i = 0; i < count; ++i) point[i] = 0.25 + (37 * i + 11) % 191 / 256.0;
  return point;
}

template <class T>
struct Results {
  explicit Results(const Problem& problem) {
    Evaluator<T> evaluator(problem);
    f = evaluator.derivatives(evaluator.start(), gradient, hessian);
  }

  T f;
  Vector<T> gradient;
  Matrix<T> hessian;
};

/// Checks the derivatives at the start against 50-digit differences, then double against 50
/// digits, then the sparse Hessian and the products against the dense one.
void expect_consistent(const Problem& problem);

}  // namespace ppgtr::graph_tests
