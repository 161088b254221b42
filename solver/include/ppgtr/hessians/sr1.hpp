#pragma once

#include <ppgtr/hessians/bfgs.hpp>
#include <ppgtr/hessians/quasi_newton.hpp>

namespace ppgtr {

/// The symmetric rank-one update. The matrix may be indefinite, and its norm may grow with the
/// iteration count: the case that Assumption 3.2 allows for.
struct Sr1Rule {
  /// Twice the scale of BFGS. From y.y / s.y itself the update would give a singular matrix, and
  /// from a little less an indefinite one, whatever the true curvature.
  template <class T>
  static T scale(const SecantPair<T>& pair, const T& fallback) {
    return T(2) * BfgsRule::scale<T>(pair, fallback / T(2));
  }

  /// Skips a pair whose residual y - H s is almost orthogonal to s, since the update divides by
  /// their product.
  template <class T, class Sum>
  static void correct(Sum& matrix, const SecantPair<T>& pair, Vector<T>& residual) {
    matrix.apply(pair.step, residual);
    residual = pair.change - residual;
    const T divisor = residual.dot(pair.step);
    if (abs(divisor) > sqrt(epsilon<T>()) * norm(residual)) matrix.add(residual, divisor);
  }
};

template <class T>
using Sr1 = DenseQuasiNewton<T, Sr1Rule>;

template <class T>
HessianPart<T> sr1_part() {
  return dense_quasi_newton_part<T, Sr1Rule>("sr1",
                                             "the symmetric rank-one update, as a dense matrix");
}

}  // namespace ppgtr
