#pragma once

#include <ppgtr/built_in_solvers.hpp>
#include <ppgtr/hessians/built_in.hpp>
#include <ppgtr/parts.hpp>
#include <ppgtr/regularizers/built_in.hpp>

namespace ppgtr {

/// Our own parts. Add yours to the result, and point `Options::parts` at it.
template <class T>
PartsOf<T> built_in_parts() {
  return {built_in_solvers<T>(), built_in_hessians<T>(), built_in_regularizers<T>()};
}

}  // namespace ppgtr
