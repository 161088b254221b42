#include "problems/tests/graph/checks.hpp"

#include <algorithm>

namespace ppgtr::graph_tests {
namespace {

/// Entry by entry, relative to the largest entry or to 1.
template <class T>
void expect_close(const T* actual, const Digits50* wanted, Index count, double tolerance,
                  const char* what) {
  double scale = 1;
  for (Index i = 0; i < count; ++i)
    scale = std::max(scale, std::abs(static_cast<double>(wanted[i])));
  for (Index i = 0; i < count; ++i) {
    const auto error = static_cast<double>(Digits50(actual[i]) - wanted[i]);
    ASSERT_LE(std::abs(error), tolerance * scale)
        << what << ", entry " << i << ": " << static_cast<double>(actual[i]) << " for "
        << static_cast<double>(wanted[i]);
  }
}

void expect_match_differences(const Problem& problem, const Results<Digits50>& exact) {
  Evaluator<Digits50> evaluator(problem);
  const Index n = evaluator.dimension();
  const Digits50 step = ldexp(Digits50(1), -60);
  Vector<Digits50> slopes(n), above, below;
  Matrix<Digits50> curvatures(n, n);
  for (Index j = 0; j < n; ++j) {
    Vector<Digits50> x = evaluator.start();
    x[j] += step;
    const Digits50 f_above = evaluator.gradient(x, above);
    x[j] -= 2 * step;
    slopes[j] = (f_above - evaluator.gradient(x, below)) / (2 * step);
    for (Index i = 0; i < n; ++i) curvatures(i, j) = (above[i] - below[i]) / (2 * step);
  }
  expect_close(exact.gradient.data(), slopes.data(), n, 1e-26, "gradient against differences");
  expect_close(exact.hessian.data(), curvatures.data(), n * n, 1e-26,
               "Hessian against differences");
}

void expect_same_hessians(const Problem& problem, const Results<Digits50>& exact) {
  Evaluator<double> evaluator(problem);
  const Index n = evaluator.dimension();
  Eigen::SparseMatrix<double> sparse;
  evaluator.sparse_hessian(evaluator.start(), sparse);
  EXPECT_LE(static_cast<std::size_t>(sparse.nonZeros()), problem.hessian_nonzeros_bound());
  expect_close(Matrix<double>(sparse).data(), exact.hessian.data(), n * n, 1e-12, "sparse Hessian");

  evaluator.prepare_products(evaluator.start());
  Matrix<double> columns(n, n);
  Vector<double> column;
  for (Index j = 0; j < n; ++j) {
    evaluator.hessian_product(Vector<double>::Unit(n, j), column);
    columns.col(j) = column;
  }
  expect_close(columns.data(), exact.hessian.data(), n * n, 1e-12, "products");
}

}  // namespace

void expect_consistent(const Problem& problem) {
  const Results<Digits50> exact(problem);
  expect_match_differences(problem, exact);

  const Results<double> fast(problem);
  const Index n = fast.gradient.size();
  expect_close(&fast.f, &exact.f, 1, 1e-12, "f in double");
  expect_close(fast.gradient.data(), exact.gradient.data(), n, 1e-12, "gradient in double");
  expect_close(fast.hessian.data(), exact.hessian.data(), n * n, 1e-12, "Hessian in double");
  EXPECT_EQ(fast.hessian, fast.hessian.transpose());
  expect_same_hessians(problem, exact);
}

}  // namespace ppgtr::graph_tests
