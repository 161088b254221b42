#pragma once

#include <ppgtr/hessians/sr1.hpp>

namespace ppgtr {

/// SR1 from the last few steps: `LimitedSr1<T>(memory)`.
template <class T>
using LimitedSr1 = LimitedQuasiNewton<T, Sr1Rule>;

template <class T>
HessianPart<T> limited_sr1_part() {
  return limited_quasi_newton_part<T, Sr1Rule>("lsr1", "sr1 from the last few steps");
}

}  // namespace ppgtr
