#pragma once

#include <string>
#include <utility>

#include <ppgtr/hessian_model.hpp>
#include <ppgtr/hessians/part.hpp>
#include <ppgtr/hessians/symmetric_product.hpp>
#include <ppgtr/objective.hpp>

namespace ppgtr {

/// A matrix that stays as it is given.
template <class T>
class ConstantHessian {
 public:
  explicit ConstantHessian(Matrix<T> matrix) : matrix_(std::move(matrix)) {}

  void update(const ModelPoint<T>& /*point*/) {}
  void apply(const Vector<T>& v, Vector<T>& out) const { symmetric_product(matrix_, v, out); }
  const Matrix<T>& matrix() const { return matrix_; }

 private:
  Matrix<T> matrix_;
};

/// Algorithm 1 converges with any bounded H, so an entry that is not finite need not end the run:
/// |x|^1.5 has one at 0. This sets such entries to zero, and tells whether there were any.
template <class T>
bool zero_non_finite(T* entries, Index count) {
  bool found = false;
  for (Index i = 0; i < count; ++i) {
    if (isfinite(entries[i])) continue;
    entries[i] = T(0);
    found = true;
  }
  return found;
}

/// The exact Hessian, from `f.hessian(x, matrix)`.
template <class T, class F>
class DenseHessian {
 public:
  explicit DenseHessian(F& f) : f_(&f) {}

  void update(const ModelPoint<T>& point) {
    if (!point.moved) return;
    matrix_.setZero(point.x.size(), point.x.size());
    f_->hessian(point.x, matrix_);
    mended_ |= zero_non_finite(matrix_.data(), matrix_.size());
  }
  void apply(const Vector<T>& v, Vector<T>& out) const { symmetric_product(matrix_, v, out); }
  const Matrix<T>& matrix() const { return matrix_; }
  /// Whether an entry that was not finite has been set to zero.
  bool mended() const { return mended_; }
  bool is_exact() const { return true; }

 private:
  F* f_;
  Matrix<T> matrix_;
  bool mended_ = false;
};

/// The exact Hessian, from `f.sparse_hessian(x, matrix)`, where `Sparse` is an Eigen sparse matrix.
template <class T, class F, class Sparse>
class SparseHessian {
 public:
  explicit SparseHessian(F& f) : f_(&f) {}

  void update(const ModelPoint<T>& point) {
    if (!point.moved) return;
    if (matrix_.rows() != point.x.size()) matrix_.resize(point.x.size(), point.x.size());
    f_->sparse_hessian(point.x, matrix_);
    matrix_.makeCompressed();
    mended_ |= zero_non_finite(matrix_.valuePtr(), matrix_.nonZeros());
  }
  void apply(const Vector<T>& v, Vector<T>& out) const { out.noalias() = matrix_.transpose() * v; }
  const Sparse* sparse_matrix() const { return &matrix_; }
  bool mended() const { return mended_; }
  bool is_exact() const { return true; }

 private:
  F* f_;
  Sparse matrix_;
  bool mended_ = false;
};

/// The exact Hessian, from `f.hessian_product(x, v, product)`. No matrix is formed.
template <class T, class F>
class ProductHessian {
 public:
  explicit ProductHessian(F& f) : f_(&f) {}

  void update(const ModelPoint<T>& point) {
    if (point.moved) x_ = point.x;
  }
  void apply(const Vector<T>& v, Vector<T>& out) const { f_->hessian_product(x_, v, out); }
  bool is_exact() const { return true; }

  /// From `f.hessian_by_coordinates(x)`, if f has it.
  CoordinateProduct<T> by_coordinates() const {
    if constexpr (requires { bool(f_->hessian_by_coordinates); }) {
      if (f_->hessian_by_coordinates) return f_->hessian_by_coordinates(x_);
    }
    return {};
  }

  /// From `f.hessian_diagonal(x, out)`, if f has it.
  bool diagonal(Vector<T>& out) const {
    if constexpr (requires { bool(f_->hessian_diagonal); }) {
      if (!f_->hessian_diagonal) return false;
      f_->hessian_diagonal(x_, out);
      return all_finite(out);
    } else {
      return false;
    }
  }

 private:
  F* f_;
  Vector<T> x_;
};

namespace detail {

inline void require_member(bool given, const std::string& model, const std::string& member) {
  if (!given) throw InputError("hessian = " + model + " needs Objective::" + member);
}

}  // namespace detail

template <class T>
HessianPart<T> dense_hessian_part() {
  return {.name = "dense",
          .description = "the exact Hessian, as a dense matrix",
          .make =
              [](const Objective<T>& f, OptionReader& /*options*/) {
                return AnyHessian<T>(DenseHessian<T, const Objective<T>>(f));
              },
          .check =
              [](const Minimization<T>& task) {
                require_dense_fits(task.dimension(), "dense");
                detail::require_member(bool(task.f.hessian), "dense", "hessian");
              }};
}

template <class T>
HessianPart<T> sparse_hessian_part() {
  return {.name = "sparse",
          .description = "the exact Hessian, as a sparse matrix",
          .make =
              [](const Objective<T>& f, OptionReader& /*options*/) {
                return AnyHessian<T>(SparseHessian<T, const Objective<T>, SparseMatrix<T>>(f));
              },
          .check =
              [](const Minimization<T>& task) {
                detail::require_member(bool(task.f.sparse_hessian), "sparse", "sparse_hessian");
              }};
}

template <class T>
HessianPart<T> product_hessian_part() {
  return {.name = "products",
          .description = "the exact Hessian, by its products with vectors",
          .make =
              [](const Objective<T>& f, OptionReader& /*options*/) {
                return AnyHessian<T>(ProductHessian<T, const Objective<T>>(f));
              },
          .check =
              [](const Minimization<T>& task) {
                detail::require_member(bool(task.f.hessian_product), "products", "hessian_product");
              }};
}

}  // namespace ppgtr
