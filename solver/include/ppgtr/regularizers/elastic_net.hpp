#pragma once

#include <utility>

#include <ppgtr/regularizers/l1.hpp>

namespace ppgtr {

/// h(x) = l1 ||x||_1 + l2 ||x||^2 / 2.
template <class T>
class ElasticNet {
 public:
  ElasticNet(Coefficients<T> l1, const T& l2) : l1_(std::move(l1)), l2_(l2) {
    detail::check_nonnegative(l2_, "the weight of the elastic net's square");
  }

  void check_dimension(Index dimension) const { l1_.check_dimension(dimension); }

  T value(const Vector<T>& x) const { return l1_.value(x) + (l2_ * x).dot(x) / T(2); }

  T difference(const Vector<T>& from, const Vector<T>& to) const {
    return l1_.difference(from, to) + (l2_ * (to - from)).dot(to + from) / T(2);
  }

  void prox(const Vector<T>& v, const T& step_size, Vector<T>& out) const {
    l1_.prox(v, step_size, out);
    out /= T(1) + step_size * l2_;
  }

  /// The l1 step, with the square moved into the gradient and a shorter step size.
  void prox_step(const Vector<T>& x, const Vector<T>& gradient, const T& step_size,
                 Vector<T>& out) const {
    out = gradient + l2_ * x;
    l1_.prox_step(x, out, step_size / (T(1) + step_size * l2_), out);
  }

  void project(Vector<T>& /*x*/) const {}

  Separable<T> separable(Index dimension) const {
    Separable<T> form = l1_.separable(dimension);
    form.l2.setConstant(l2_);
    return form;
  }

 private:
  L1<T> l1_;
  T l2_;
};

}  // namespace ppgtr
