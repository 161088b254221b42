#pragma once

#include "problems/builtin/objective.hpp"

namespace ppgtr::builtin {

/// Scale factors that grow geometrically from s[1] = 1 to s[n] = exp(spread).
inline Sequence scale_factors(int n, int spread) {
  return {n, [=](int i) { return exp(Expr(i - 1) / (n - 1) * spread); }};
}

/// The quantities s[i] x[i], for new variables x that start them all at 1. A formula in these is a
/// badly scaled form of the same formula in x.
inline Sequence scaled_variables(Objective& f, int spread) {
  const int n = f.size();
  const auto s = scale_factors(n, spread);
  const auto x = f.variables(n, [&](int i) { return 1 / s[i]; });
  return {n, [&](int i) { return s[i] * x[i]; }};
}

}  // namespace ppgtr::builtin
