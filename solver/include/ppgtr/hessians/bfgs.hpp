#pragma once

#include <ppgtr/hessians/quasi_newton.hpp>

namespace ppgtr {

/// The BFGS update, which keeps the matrix positive definite.
struct BfgsRule {
  /// y.y / s.y, the scaling of Shanno and Phua (1978).
  template <class T>
  static T scale(const SecantPair<T>& pair, const T& fallback) {
    if (!has_positive_curvature(pair)) return fallback;
    return pair.change.squaredNorm() / pair.step.dot(pair.change);
  }

  /// A trust region has no line search to ensure s.y > 0. Where that fails, Powell's damping (1978)
  /// moves y toward H s, so that the curvature along s falls to a fifth.
  template <class T, class Sum>
  static void correct(Sum& matrix, const SecantPair<T>& pair, Vector<T>& product) {
    matrix.apply(pair.step, product);
    const T modelled = pair.step.dot(product);
    const T measured = pair.step.dot(pair.change);
    if (!(modelled > epsilon<T>() * norm(product) && isfinite(modelled))) return;

    if (has_positive_curvature(pair)) {
      matrix.add(product, -modelled);
      matrix.add(pair.change, measured);
    } else if (const T kept = modelled / T(5); measured < kept) {
      const T share = (modelled - kept) / (modelled - measured);
      matrix.add(product, -modelled);
      product = share * pair.change + (T(1) - share) * product;
      matrix.add(product, kept);
    }
  }

  template <class T>
  static bool has_positive_curvature(const SecantPair<T>& pair) {
    return pair.step.dot(pair.change) > sqrt(epsilon<T>()) * norm(pair.change);
  }
};

template <class T>
using Bfgs = DenseQuasiNewton<T, BfgsRule>;

template <class T>
HessianPart<T> bfgs_part() {
  return dense_quasi_newton_part<T, BfgsRule>("bfgs", "the damped BFGS update, as a dense matrix");
}

}  // namespace ppgtr
