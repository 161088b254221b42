#pragma once

#include <mutex>

#include <ppgtr/status.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/input.hpp"
#include "python/bindings/conversions.hpp"

namespace ppgtr::python {

/// A problem as Python evaluates it in double. Several Python threads may share one.
class SharedEvaluator {
 public:
  explicit SharedEvaluator(LoadedInput loaded);

  const LoadedInput& loaded() const { return loaded_; }
  const Evaluator<double>& evaluator() const { return evaluator_; }

  py::object value(py::handle x, bool with_gradient);
  py::array gradient(py::handle x);
  py::array hessian(py::handle x);
  py::tuple gradient_and_hessian(py::handle x);
  /// The entries, row indices and column starts of SciPy's compressed columns.
  py::tuple sparse_hessian(py::handle x);
  /// If x is None, at the point of the last Hessian or product.
  py::array product(py::handle v, py::handle x);

  const Counts& counts() const { return counts_; }

 private:
  Vector<double> point(py::handle x) const { return to_vector(x, "x", evaluator_.dimension()); }
  template <class Work>
  void alone(const Work& work);

  LoadedInput loaded_;
  Evaluator<double> evaluator_;
  bool slow_;
  std::mutex mutex_;
  Vector<double> hessian_at_, products_at_;
  Counts counts_;
};

}  // namespace ppgtr::python
