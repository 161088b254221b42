#pragma once

#include <ppgtr/hessians/sr1.hpp>

namespace ppgtr {

/// SR1 from the last few steps: `LimitedSr1<T>(memory)`.
template <class T>
using LimitedSr1 = LimitedQuasiNewton<T, Sr1Rule>;

}  // namespace ppgtr
