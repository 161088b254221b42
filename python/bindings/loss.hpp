#pragma once

#include <ppgtr/objective.hpp>

namespace ppgtr::python {

/// An f over a matrix of data, which runs with no Python in the loop.
struct Loss {
  Objective<double> f;
  Index dimension = 0;
};

enum class LossKind { kLeastSquares, kLogistic };

Loss make_loss(LossKind kind, const Matrix<double>& a, Vector<double> targets);
Loss make_loss(LossKind kind, const SparseMatrix<double>& a, Vector<double> targets);

}  // namespace ppgtr::python
