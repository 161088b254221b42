#pragma once

#include <utility>

#include <ppgtr/hessians/exact.hpp>
#include <ppgtr/objective.hpp>

namespace ppgtr {

/// The exact Hessian, from `f.hessian_product` until the matrix of `f.sparse_hessian` is asked for,
/// or so many products are taken at one point that forming it pays.
template <class T, class F>
class SparseOnDemand {
 public:
  explicit SparseOnDemand(F& f) : products_(f), matrix_(f) {}

  void update(const ModelPoint<T>& point) {
    if (!point.moved) return;
    products_.update(point);
    x_ = point.x;
    formed_ = false;
    taken_ = 0;
  }

  void apply(const Vector<T>& v, Vector<T>& out) const {
    if (!formed_ && ++taken_ <= kProductsBeforeForming) {
      products_.apply(v, out);
      // Only in the matrix can an entry that is not finite be mended.
      if (taken_ > 1 || all_finite(out)) return;
    }
    form();
    matrix_.apply(v, out);
  }

  const SparseMatrix<T>* sparse_matrix() const {
    form();
    return matrix_.sparse_matrix();
  }
  bool mended() const { return matrix_.mended(); }
  bool is_exact() const { return true; }

 private:
  static constexpr int kProductsBeforeForming = 20;

  void form() const {
    if (!std::exchange(formed_, true)) matrix_.update({0, x_, x_, true});
  }

  ProductHessian<T, F> products_;
  mutable SparseHessian<T, F, SparseMatrix<T>> matrix_;
  Vector<T> x_;
  mutable bool formed_ = false;
  mutable int taken_ = 0;
};

template <class T>
HessianPart<T> on_demand_hessian_part() {
  return {.name = "on-demand",
          .description = "the exact Hessian, by products until forming the sparse matrix pays",
          .make =
              [](const Objective<T>& f, OptionReader& /*options*/) {
                return AnyHessian<T>(SparseOnDemand<T, const Objective<T>>(f));
              },
          .check =
              [](const Minimization<T>& task) {
                detail::require_member(bool(task.f.sparse_hessian), "on-demand", "sparse_hessian");
                detail::require_member(bool(task.f.hessian_product), "on-demand",
                                       "hessian_product");
              }};
}

}  // namespace ppgtr
