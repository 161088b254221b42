#pragma once

#include <algorithm>

#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// How decreases are computed. The two agree in exact arithmetic.
enum class Arithmetic {
  /// m(0) - m(p) and F(x) - F(x + p) as differences of values, as the paper writes them.
  kDirect,
  /// The constant term is left out, h(y) - h(x) is summed by component, and `rounding_allowance`
  /// is added to both parts of rho (Conn, Gould and Toint, Trust-Region Methods, 17.4.2).
  kCareful,
};

/// The change in F that rounding alone may cause.
template <class T>
T rounding_allowance(const T& objective) {
  return T(100) * epsilon<T>() * std::max(T(1), T(abs(objective)));
}

/// rho_k. A step about which nothing good is known gets minus infinity, so that every radius rule
/// rejects it and shrinks the region.
template <class T>
T decrease_ratio(const T& actual, const T& predicted, const T& allowance) {
  if (!isfinite(actual) || !isfinite(predicted)) return -infinity<T>();
  const T promised = predicted + allowance;
  if (!(promised > T(0))) return -infinity<T>();
  return (actual + allowance) / promised;
}

}  // namespace ppgtr
