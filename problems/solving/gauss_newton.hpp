#pragma once

#include <optional>
#include <utility>

#include <ppgtr/objective.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/graph/residuals.hpp"

namespace ppgtr::detail {

/// 2 J' diag(w) J, for a problem whose `sum_of_squares` is not null.
template <class T>
class GaussNewtonMatrix {
 public:
  explicit GaussNewtonMatrix(Problem problem) : problem_(std::move(problem)) {}

  /// `out` arrives zeroed.
  void operator()(const Vector<T>& x, Matrix<T>& out) {
    const Index n = x.size();
    if (!evaluator_) prepare(n);
    point_.head(n) = x;
    evaluator_->sparse_hessian(point_, joined_);
    const int* variables = joined_.innerIndexPtr();
    const T* slopes = joined_.valuePtr();
    for (Index i = 0; i < weights_.size(); ++i) {
      const int end = joined_.outerIndexPtr()[n + i + 1];
      for (int a = joined_.outerIndexPtr()[n + i]; a < end; ++a) {
        const T weighted = weights_[i] * slopes[a];
        T* column = &out(0, variables[a]);
        for (int b = a; b < end; ++b) column[variables[b]] += weighted * slopes[b];
      }
    }
    for (Index j = 0; j < n; ++j) {
      for (Index i = j + 1; i < n; ++i) out(j, i) = out(i, j);
    }
  }

 private:
  void prepare(Index dimension) {
    const graph::SumOfSquares& sum = *problem_.sum_of_squares();
    evaluator_.emplace(sum.jacobian());
    weights_.resize(std::ssize(sum.weights()));
    for (Index i = 0; i < weights_.size(); ++i)
      weights_[i] = T(2) * constant_value<T>(sum.weights()[i]);
    point_.setZero(dimension + weights_.size());
  }

  Problem problem_;
  std::optional<Evaluator<T>> evaluator_;
  Vector<T> weights_, point_;
  SparseMatrix<T> joined_;  ///< its last columns are the rows of J
};

}  // namespace ppgtr::detail
