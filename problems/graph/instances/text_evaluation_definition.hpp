#pragma once

#include <ppgtr/decimal.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/graph/text_evaluation.hpp"

namespace ppgtr::graph {

/// The scalar type of a precision, given by the file that instantiates it.
template <Precision>
struct ScalarOf;

template <class T>
std::string entry_text(const T& value) {
  using std::isnan;
  return isnan(value) ? "nan" : to_decimal(value);  // the sign of a NaN means nothing
}

template <class T>
std::vector<std::string> entry_texts(const T* values, Index count) {
  std::vector<std::string> texts(count);
  for (Index i = 0; i < count; ++i) texts[i] = entry_text(values[i]);
  return texts;
}

template <Precision Chosen>
TextEvaluation evaluate_in(const Problem& problem, const std::vector<std::string>& point,
                           HessianForm form) {
  using T = typename ScalarOf<Chosen>::Type;
  Evaluator<T> evaluator(problem);
  Vector<T> x = point.empty() ? evaluator.start() : Vector<T>(std::ssize(point));
  for (Index i = 0; i < std::ssize(point); ++i) x[i] = from_decimal<T>(point[i], "the point");

  const Index n = evaluator.dimension();
  TextEvaluation result;
  Vector<T> gradient;
  result.f = entry_text(evaluator.gradient(x, gradient));
  result.gradient = entry_texts(gradient.data(), n);
  result.x = entry_texts(x.data(), n);
  result.lower = entry_texts(evaluator.lower().data(), n);
  result.upper = entry_texts(evaluator.upper().data(), n);
  if (form == HessianForm::kDense) {
    Matrix<T> hessian;
    evaluator.hessian(x, hessian);
    for (Index i = 0; i < n; ++i) result.hessian_rows.push_back(entry_texts(&hessian(0, i), n));
  } else if (form == HessianForm::kSparse) {
    Eigen::SparseMatrix<T> hessian;
    evaluator.sparse_hessian(x, hessian);
    for (std::size_t column = 0; column < problem.dimension(); ++column) {
      for (int k = hessian.outerIndexPtr()[column]; k < hessian.outerIndexPtr()[column + 1]; ++k) {
        const std::size_t row = hessian.innerIndexPtr()[k];
        if (row < column) continue;
        result.hessian_entries.push_back({row, column, entry_text(hessian.valuePtr()[k])});
      }
    }
  }
  return result;
}

}  // namespace ppgtr::graph
