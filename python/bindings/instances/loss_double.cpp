#include <utility>

#include <ppgtr/losses.hpp>

#include "python/bindings/loss.hpp"

namespace ppgtr::python {
namespace {

template <class Data>
Loss loss_over(LossKind kind, const Data& a, Vector<double> targets) {
  return {kind == LossKind::kLogistic ? logistic(a, std::move(targets))
                                      : least_squares(a, std::move(targets)),
          a.cols()};
}

}  // namespace

Loss make_loss(LossKind kind, const Matrix<double>& a, Vector<double> targets) {
  return loss_over(kind, a, std::move(targets));
}

Loss make_loss(LossKind kind, const SparseMatrix<double>& a, Vector<double> targets) {
  return loss_over(kind, a, std::move(targets));
}

}  // namespace ppgtr::python
