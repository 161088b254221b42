#pragma once

#include <ppgtr/regularizer.hpp>

namespace ppgtr {

/// h = 0: the smooth problem.
template <class T>
struct Zero {
  T value(const Vector<T>& /*x*/) const { return T(0); }
  void prox(const Vector<T>& v, const T& /*step_size*/, Vector<T>& out) const { out = v; }
  T difference(const Vector<T>& /*from*/, const Vector<T>& /*to*/) const { return T(0); }
  void project(Vector<T>& /*x*/) const {}

  void prox_step(const Vector<T>& /*x*/, const Vector<T>& gradient, const T& step_size,
                 Vector<T>& out) const {
    out = -step_size * gradient;
  }

  Separable<T> separable(Index dimension) const {
    return {.l1 = Vector<T>::Zero(dimension),
            .l2 = Vector<T>::Zero(dimension),
            .lower = Vector<T>::Constant(dimension, -infinity<T>()),
            .upper = Vector<T>::Constant(dimension, infinity<T>())};
  }
};

}  // namespace ppgtr
