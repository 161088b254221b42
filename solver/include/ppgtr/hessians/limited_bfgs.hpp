#pragma once

#include <ppgtr/hessians/bfgs.hpp>

namespace ppgtr {

/// BFGS from the last few steps: `LimitedBfgs<T>(memory)`.
template <class T>
using LimitedBfgs = LimitedQuasiNewton<T, BfgsRule>;

}  // namespace ppgtr
