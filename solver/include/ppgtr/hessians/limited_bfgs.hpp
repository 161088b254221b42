#pragma once

#include <ppgtr/hessians/bfgs.hpp>

namespace ppgtr {

/// BFGS from the last few steps: `LimitedBfgs<T>(memory)`.
template <class T>
using LimitedBfgs = LimitedQuasiNewton<T, BfgsRule>;

template <class T>
HessianPart<T> limited_bfgs_part() {
  return limited_quasi_newton_part<T, BfgsRule>("lbfgs", "bfgs from the last few steps");
}

}  // namespace ppgtr
