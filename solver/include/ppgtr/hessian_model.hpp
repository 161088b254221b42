#pragma once

#include <concepts>

#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// Where the trust-region loop stands when it builds the model m_k.
template <class T>
struct ModelPoint {
  long iteration;
  const Vector<T>& x;
  const Vector<T>& gradient;
  /// False if the last step was rejected, so that x and the gradient are as before.
  bool moved;
  T value = T(0);  ///< F(x)
};

/// A symmetric matrix known by its products: `apply(v, out)` writes H v into `out`, which has the
/// size of `v` and is never `v` itself.
template <class H, class T>
concept LinearOperator =
    requires(const H& hessian, const Vector<T>& v, Vector<T>& out) { hessian.apply(v, out); };

/// The source of H_k. The loop calls `update` once per iteration, before any product. A model that
/// stores H_k densely also offers `const Matrix<T>& matrix() const`.
template <class H, class T>
concept HessianModel = LinearOperator<H, T> &&
                       requires(H& hessian, const ModelPoint<T>& point) { hessian.update(point); };

/// The member `is_exact()`: whether H_k is the Hessian of f, and not a guess from past steps.
template <class H>
bool is_exact(const H& hessian) {
  if constexpr (requires { hessian.is_exact(); }) {
    return hessian.is_exact();
  } else {
    return false;
  }
}

/// The member `refine()`: turns a model that stands in for the Hessian of f into that Hessian,
/// until the next update. Returns whether H_k has changed.
template <class H>
bool refine(H& hessian) {
  if constexpr (requires { hessian.refine(); }) {
    return hessian.refine();
  } else {
    return false;
  }
}

}  // namespace ppgtr
