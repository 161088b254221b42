#pragma once

#include <ppgtr/hessian_model.hpp>

namespace ppgtr {

/// The dense matrix of a model that stores one, or else null. A model's `matrix()` returns a
/// reference, or a pointer if only the run can tell.
template <class T, class H>
const Matrix<T>* stored_matrix(const H& hessian) {
  if constexpr (requires { hessian.matrix()->rows(); }) {
    return hessian.matrix();
  } else if constexpr (requires { hessian.matrix(); }) {
    return &hessian.matrix();
  } else {
    return nullptr;
  }
}

}  // namespace ppgtr
