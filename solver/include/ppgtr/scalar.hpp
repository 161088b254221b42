#pragma once

#include <Eigen/Core>
#include <cmath>
#include <limits>

/// For the few functions of PPG's inner step. With under 20 variables, the calls into Eigen that
/// -O2 leaves would take a third of their time.
#if defined(__GNUC__)
#define PPGTR_FLATTEN [[gnu::flatten]]
#else
#define PPGTR_FLATTEN
#endif

namespace ppgtr {

// A scalar type T needs arithmetic, comparisons, construction from int, std::numeric_limits, and
// sqrt, abs and isfinite found by argument-dependent lookup. Write constants as fractions: a
// literal such as 0.1 would carry double's rounding into a wider type.
using std::abs;
using std::isfinite;
using std::sqrt;

using Index = Eigen::Index;
template <class T>
using Vector = Eigen::Matrix<T, Eigen::Dynamic, 1>;
template <class T>
using Matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;

template <class T>
T epsilon() {
  return std::numeric_limits<T>::epsilon();
}

template <class T>
T infinity() {
  return std::numeric_limits<T>::infinity();
}

/// numerator / denominator, rounded once in T.
template <class T>
T fraction(long numerator, long denominator) {
  return T(numerator) / T(denominator);
}

template <class Derived>
bool all_finite(const Eigen::DenseBase<Derived>& values) {
  for (Index j = 0; j < values.cols(); ++j) {
    for (Index i = 0; i < values.rows(); ++i) {
      if (!isfinite(values(i, j))) return false;
    }
  }
  return true;
}

/// The 2-norm, rescaled where the squares would overflow or vanish.
template <class Derived>
typename Derived::Scalar norm(const Eigen::MatrixBase<Derived>& v) {
  using T = typename Derived::Scalar;
  const T squares = v.squaredNorm();
  if constexpr (std::is_floating_point_v<T>) {
    const T smallest = std::numeric_limits<T>::min() / epsilon<T>();
    if (v.size() > 0 && (squares < smallest || squares == infinity<T>())) {
      const T scale = v.cwiseAbs().maxCoeff();
      if (scale > 0 && isfinite(scale)) return scale * sqrt((v / scale).squaredNorm());
    }
  }
  return sqrt(squares);
}

}  // namespace ppgtr
