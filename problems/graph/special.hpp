#pragma once

// The rarer functions: erf, gamma and the others from `Op::kErf` on. They are compiled once, for
// double and for MPFR's numbers, and not once for each scalar type.

#include <array>
#include <cmath>
#include <limits>
#include <type_traits>

#include "problems/graph/op.hpp"

namespace ppgtr::graph {

/// From SLEEF, so with the same bits on any machine. A function of one operand ignores `b`.
double special(Op op, double a, double b);

/// A number of any wide type, exactly: the sum of its parts, times 2^exponent.
struct WideNumber {
  std::array<double, 8> parts{};
  int exponent = 0;
};

/// From MPFR, rounded to `bits`.
WideNumber special(Op op, const WideNumber& a, const WideNumber& b, int bits);

template <class T>
WideNumber to_wide(const T& value) {
  using std::frexp, std::isfinite;
  WideNumber wide;
  if (value == 0 || !isfinite(value)) return {{static_cast<double>(value)}, 0};
  T rest = frexp(value, &wide.exponent);
  for (double& part : wide.parts) {
    part = static_cast<double>(rest);
    rest -= part;
  }
  return wide;
}

template <class T>
T special_in(Op op, const T& a, const T& b) {
  if constexpr (std::is_floating_point_v<T>) {
    return static_cast<T>(special(op, static_cast<double>(a), static_cast<double>(b)));
  } else {
    using std::ldexp;
    const WideNumber wide = special(op, to_wide(a), to_wide(b), std::numeric_limits<T>::digits);
    T total = 0;
    for (const double part : wide.parts) total += part;
    return ldexp(total, wide.exponent);
  }
}

}  // namespace ppgtr::graph
